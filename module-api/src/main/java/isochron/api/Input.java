package isochron.api;

import java.util.List;
import java.util.function.Consumer;

/**
 * An input. Its value is its knob plus the sum of its cables, held within its limits.
 *
 * <p>Immutable: the methods that describe it return a changed copy. Threads: any.
 */
public final class Input implements Port {
    /** The limit of inputs that have no natural one. It keeps the square of any input finite. */
    public static final double UNLIMITED = 1e6;

    /** An oscillator's frequency at pitch 0. Cables may drive it through zero. */
    public static final Input FREQ = knob("freq", 0.01, 20_000)
            .startingAt(261.6256)
            .exponential()
            .limitedTo(-100_000, 100_000)
            .unit("Hz")
            .help("Frequency at pitch 0. A cable here is linear FM, its gain the deviation in Hz");

    /** An oscillator's transposition: it runs at {@code freq * 2^pitch}. */
    public static final Input PITCH = pitch("pitch").help("Octaves above freq");

    /** How a knob's travel maps to its value. Threads: any. */
    public enum Taper {
        /** Equal turns add equal amounts. */
        LINEAR,
        /** Equal turns multiply by equal factors. A range from zero starts with a short linear stretch. */
        EXPONENTIAL,
        /** Linear, in whole numbers. Cables may still add fractions. */
        STEPPED
    }

    /** The exponential taper of a range from zero spans three decades. */
    private static final double SPAN_FROM_ZERO = 1000;

    private final String name;
    private final Traits traits;

    private Input(String name, Traits traits) {
        this.name = NameRules.part(name);
        this.traits = traits;
        if (!(traits.min < traits.max && Double.isFinite(traits.max - traits.min))) {
            throw new IllegalArgumentException(name + ": the range " + traits.min + ".." + traits.max + " is empty");
        }
        if (!(traits.lowerLimit <= traits.initial && traits.initial <= traits.upperLimit)) {
            throw new IllegalArgumentException(name + ": it starts at " + traits.initial + ", outside its limits");
        }
        if (traits.taper == Taper.EXPONENTIAL && traits.min < 0) {
            throw new IllegalArgumentException(name + ": an exponential knob cannot go below zero");
        }
    }

    /** A socket for sound. */
    public static Input audio(String name) {
        return socket(name, SignalKind.AUDIO, -1, 1);
    }

    /** A socket for a gate or a trigger. */
    public static Input gate(String name) {
        return socket(name, SignalKind.GATE, 0, 1);
    }

    /** A socket for any other signal. */
    public static Input control(String name) {
        return socket(name, SignalKind.CONTROL, -1, 1);
    }

    /** A socket for a pitch in octaves. */
    public static Input pitch(String name) {
        return socket(name, SignalKind.PITCH, -4, 4).limitedTo(-16, 16).unit("oct");
    }

    /** A knob from {@code min} to {@code max}, which are also its limits. It starts at the value nearest zero. */
    public static Input knob(String name, double min, double max) {
        Traits traits = new Traits();
        traits.knob = true;
        traits.min = min;
        traits.max = max;
        traits.lowerLimit = min;
        traits.upperLimit = max;
        traits.initial = Math.max(min, Math.min(max, 0));
        return new Input(name, traits);
    }

    private static Input socket(String name, SignalKind kind, double min, double max) {
        return knob(name, min, max).limitedTo(-UNLIMITED, UNLIMITED).changed(t -> {
            t.kind = kind;
            t.knob = false;
        });
    }

    /** Sets the value that the input has until someone turns it. */
    public Input startingAt(double value) {
        return changed(t -> t.initial = value);
    }

    /** Lets cables and typed values take the input beyond the knob's travel. */
    public Input limitedTo(double lower, double upper) {
        return changed(t -> {
            t.lowerLimit = lower;
            t.upperLimit = upper;
        });
    }

    /** Gives the knob an {@link Taper#EXPONENTIAL} taper, as suits frequencies and times. */
    public Input exponential() {
        return changed(t -> t.taper = Taper.EXPONENTIAL);
    }

    /** Makes the knob turn in whole numbers. */
    public Input stepped() {
        return changed(t -> t.taper = Taper.STEPPED);
    }

    /** Shows a socket's knob on the card too. */
    public Input withKnob() {
        return changed(t -> t.knob = true);
    }

    /** Sets the unit, such as {@code Hz} or {@code s}. */
    public Input unit(String unit) {
        return changed(t -> t.unit = unit);
    }

    /** The unit; may be empty. */
    public String unit() {
        return traits.unit;
    }

    /** Sets the tooltip. */
    public Input help(String help) {
        return changed(t -> t.help = help);
    }

    @Override
    public String help() {
        return traits.help;
    }

    /** Records a name that an earlier version used. */
    public Input formerly(String oldName) {
        return changed(t -> t.formerNames = NameRules.plus(t.formerNames, oldName));
    }

    /** The same input under another name. */
    public Input renamed(String newName) {
        return new Input(newName, traits);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public SignalKind kind() {
        return traits.kind;
    }

    @Override
    public List<String> formerNames() {
        return traits.formerNames;
    }

    /** Whether the card shows a knob. Every input has a value that can be set all the same. */
    public boolean hasKnob() {
        return traits.knob;
    }

    /** The value at the start of the knob's travel. */
    public double min() {
        return traits.min;
    }

    /** The value at the end of the knob's travel. */
    public double max() {
        return traits.max;
    }

    /** The least value that a processor ever reads. */
    public double lowerLimit() {
        return traits.lowerLimit;
    }

    /** The greatest value that a processor ever reads. */
    public double upperLimit() {
        return traits.upperLimit;
    }

    /** The value that the input has until someone turns it. */
    public double initial() {
        return traits.initial;
    }

    /** How the knob's travel maps to its value. */
    public Taper taper() {
        return traits.taper;
    }

    /** The value with the knob at {@code position}, 0..1. */
    public double valueAt(double position) {
        double p = Math.max(0, Math.min(1, position));
        double value =
                switch (traits.taper) {
                    case LINEAR -> min() + p * (max() - min());
                    case STEPPED -> Math.rint(min() + p * (max() - min()));
                    case EXPONENTIAL -> (min() + bias()) * Math.pow(ratio(), p) - bias();
                };
        return Math.max(min(), Math.min(max(), value));
    }

    /** The knob's position, 0..1, for a value: the inverse of {@link #valueAt}. */
    public double positionOf(double value) {
        double v = Math.max(min(), Math.min(max(), value));
        return traits.taper == Taper.EXPONENTIAL
                ? Math.log((v + bias()) / (min() + bias())) / Math.log(ratio())
                : (v - min()) / (max() - min());
    }

    @Override
    public String toString() {
        return name;
    }

    private double bias() {
        return min() > 0 ? 0 : max() / SPAN_FROM_ZERO;
    }

    private double ratio() {
        return (max() + bias()) / (min() + bias());
    }

    private Input changed(Consumer<Traits> change) {
        Traits copy = traits.copy();
        change.accept(copy);
        return new Input(name, copy);
    }

    /** Changed only between being copied and being given to a constructor. */
    private static final class Traits {
        SignalKind kind = SignalKind.CONTROL;
        Taper taper = Taper.LINEAR;
        boolean knob;
        double min;
        double max;
        double lowerLimit;
        double upperLimit;
        double initial;
        String unit = "";
        String help = "";
        List<String> formerNames = List.of();

        Traits copy() {
            Traits copy = new Traits();
            copy.kind = kind;
            copy.taper = taper;
            copy.knob = knob;
            copy.min = min;
            copy.max = max;
            copy.lowerLimit = lowerLimit;
            copy.upperLimit = upperLimit;
            copy.initial = initial;
            copy.unit = unit;
            copy.help = help;
            copy.formerNames = formerNames;
            return copy;
        }
    }
}

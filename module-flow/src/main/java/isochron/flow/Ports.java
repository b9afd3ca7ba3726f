package isochron.flow;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.Output;
import isochron.api.Part;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.dynamics.language.Equations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ports and settings that a system has as a module. */
final class Ports {
    static final Input FREQ = Input.FREQ.help(
            "Frequency at pitch 0. A cable here is linear FM, which needs through-zero to stay in tune");
    static final Input RATIO = Input.knob("ratio", 0.125, 32)
            .limitedTo(0, 1000)
            .startingAt(1)
            .exponential()
            .help("Multiplies the frequency. In a modulator, whole numbers give harmonic sounds, others bells");
    static final Input PM =
            Input.audio("pm").unit("cycles").help("Added to the phase. A cable's gain of 1 is an index of 2 pi");
    static final Input FORCE = Input.audio("force").help("Pushes the system where its equations say force");
    static final Input RESET =
            Input.gate("reset").help("Puts the state back on its cycle, or strikes a system at rest");
    static final Input LOCK =
            Input.knob("lock", 0, 1).help("Follows the frequency that comes out, and trims it to the pitch");
    static final Output OUT = Output.OUT.help("The heard variable, band-limited and scaled to span -1..1");
    static final Output AC = Output.audio("ac").help("The same without its mean: for FM, and for an amplifier");
    static final Setting.Toggle TUNED = Setting.toggle("tuned", true)
            .help("Holds the pitch. When off, it drifts with the parameters as in the textbook");
    static final Setting.Toggle NORMALIZED =
            Setting.toggle("normalized", true).help("Holds the level. When off, the amplitude's own growth is heard");
    static final Setting.Toggle THROUGH_ZERO = Setting.toggle("through-zero", false)
            .help("A negative frequency runs the wave backward, so deep FM stays in tune. When off, it holds still");
    static final Setting.Decimal CLOCK = Setting.decimal("clock", 1, 192_000)
            .startingAt(44_100)
            .help("A map's steps in a second, when tuned is off");

    /** What an editor writes into a new flow. Stored patches that do not name the setting keep their sound. */
    static final Settings WHEN_ADDED = Settings.NONE.with(THROUGH_ZERO.name(), true);

    final List<Input> parameters;
    final List<Output> states;
    final boolean hasLock;
    final boolean hasClock;
    // These two give way to a parameter or a state of the same name.
    final boolean hasRatio;
    final boolean hasPm;

    Ports(Equations equations, boolean hasLock) {
        this.hasLock = hasLock;
        hasClock = equations.kind() == Equations.Kind.MAP;
        parameters = equations.parameters().stream()
                .map(each -> Input.knob(each.name(), each.min(), each.max())
                        .startingAt(each.initial())
                        .help(each.help()))
                .toList();
        states = equations.states().stream()
                .map(each ->
                        Output.control(each.name()).help("The state, raw and without delay: for coupling and displays"))
                .toList();
        hasRatio = isFree(RATIO.name());
        hasPm = isFree(PM.name());
    }

    /** Everything for the spec. {@code portrait} names two outputs, or none for the usual ones. */
    List<Part> parts(List<String> portrait) {
        List<Part> parts = new ArrayList<>(List.of(FREQ, Input.PITCH));
        if (hasRatio) {
            parts.add(RATIO);
        }
        parts.addAll(parameters);
        if (hasLock) {
            parts.add(LOCK);
        }
        if (hasPm) {
            parts.add(PM);
        }
        parts.addAll(List.of(FORCE, RESET, OUT, AC));
        parts.addAll(states);
        parts.addAll(List.of(TUNED, NORMALIZED, THROUGH_ZERO));
        if (hasClock) {
            parts.add(CLOCK);
        }
        parts.add(display(portrait));
        return parts;
    }

    private boolean isFree(String name) {
        return Stream.concat(parameters.stream(), states.stream())
                .noneMatch(port -> port.name().equals(name));
    }

    private Display display(List<String> portrait) {
        if (!portrait.isEmpty()) {
            return new Display.Portrait(output(portrait.get(0)), output(portrait.get(1)));
        }
        return states.size() > 1
                ? new Display.Portrait(states.get(0), states.get(1))
                : new Display.Portrait(states.get(0), OUT);
    }

    private Output output(String name) {
        List<Output> outputs = new ArrayList<>(List.of(OUT, AC));
        outputs.addAll(states);
        return outputs.stream()
                .filter(output -> output.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("the portrait's " + name + " is not one of " + outputs));
    }
}

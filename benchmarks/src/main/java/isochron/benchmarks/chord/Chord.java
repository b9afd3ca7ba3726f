package isochron.benchmarks.chord;

import isochron.api.dsp.Signals;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * What all three programs play: 64 notes, struck together once a second and held for half of it. The release fills the
 * other half, so no voice is ever idle.
 */
public enum Chord {
    /** The filter's cutoff stands still. */
    STILL,

    /** The envelope also opens the filter, by up to {@link #SWEEP_OCTAVES}. */
    SWEPT,
    /** Two operators without envelopes, one into the other's phase. */
    OPERATORS,
    /** The same from two sine oscillators. */
    SINES,
    /** Two sine oscillators, one into the other's frequency. */
    LINEAR,
    /** Two stacks of three operators, each with an envelope. The first operator has feedback. */
    SIX_OPERATORS;

    public static final int VOICES = 64;
    static final int LOWEST_NOTE = 28;

    static final double HELD_SECONDS = 0.5;
    static final double ATTACK_SECONDS = 0.01;
    static final double DECAY_SECONDS = 0.3;
    static final double SUSTAIN = 0.7;
    static final double RELEASE_SECONDS = 0.5;
    static final double CUTOFF_HZ = 1000;
    static final double SWEEP_OCTAVES = 3;
    static final double Q = 2;
    static final double VOLUME = 0.01;

    /** The same sweep, for the peers: they move the cutoff along a line, which spares them an exponential. */
    static final double SWEEP_HZ = CUTOFF_HZ * (Math.pow(2, SWEEP_OCTAVES) - 1);

    /** The frequencies in a stack of three, from the first modulator to the carrier. A pair is the last two. */
    static final List<Double> RATIOS = List.of(3.0, 2.0, 1.0);

    static final double DEPTH_CYCLES = 0.3;
    static final double DEVIATION_HZ = 300;
    static final double FEEDBACK_RADIANS = 0.7;

    static double hertz(int voice) {
        return 440 * Math.pow(2, (LOWEST_NOTE + voice - 69) / 12.0);
    }

    public boolean hasEnvelopes() {
        return this != OPERATORS && this != SINES && this != LINEAR;
    }

    private Patch patch() {
        Patch keys = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", VOICES)
                .add("out", "core.output")
                .set("out.volume", VOLUME);
        return switch (this) {
            case STILL -> subtractive(keys);
            case SWEPT -> subtractive(keys).connect("env.out", "filter.pitch", SWEEP_OCTAVES);
            case OPERATORS ->
                pair(keys, "classic.operator")
                        .set("modulator.ratio", RATIOS.get(1))
                        .connect("modulator.out", "carrier.pm", DEPTH_CYCLES);
            case SINES -> sines(keys).connect("modulator.out", "carrier.pm", DEPTH_CYCLES);
            case LINEAR -> sines(keys).connect("modulator.out", "carrier.freq", DEVIATION_HZ);
            case SIX_OPERATORS -> stack(stack(keys, "a"), "b").set("a0.feedback", FEEDBACK_RADIANS);
        };
    }

    private static Patch subtractive(Patch keys) {
        return withEnvelope(keys.add("env", "classic.adsr"), "env")
                .add("saw", "classic.oscillator")
                .configure("saw.wave", "saw")
                .add("filter", "classic.filter")
                .set("filter.cutoff", CUTOFF_HZ)
                .set("filter.resonance", (Math.sqrt(2) - 1 / Q) / (Math.sqrt(2) - 0.04))
                .add("amp", "classic.vca")
                .set("amp.level", 0)
                .connect("keys.pitch", "saw.pitch")
                .connect("saw.out", "filter.in")
                .connect("filter.low", "amp.in")
                .connect("env.out", "amp.level")
                .connect("amp.out", "out.left");
    }

    private static Patch pair(Patch keys, String type) {
        return keys.add("modulator", type)
                .add("carrier", type)
                .connect("keys.pitch", "modulator.pitch")
                .connect("keys.pitch", "carrier.pitch")
                .connect("carrier.out", "out.left");
    }

    private static Patch sines(Patch keys) {
        return pair(keys, "classic.oscillator")
                .configure("modulator.wave", "sine")
                .configure("carrier.wave", "sine")
                .set("modulator.freq", RATIOS.get(1) * Signals.MIDDLE_C_HZ);
    }

    private static Patch stack(Patch before, String name) {
        Patch patch = before;
        for (int place = 0; place < RATIOS.size(); place++) {
            String id = name + place;
            patch = withEnvelope(patch.add(id, "classic.operator"), id)
                    .set(id + ".ratio", RATIOS.get(place))
                    .connect("keys.pitch", id + ".pitch");
            if (place > 0) {
                patch = patch.set(name + (place - 1) + ".level", DEPTH_CYCLES)
                        .connect(name + (place - 1) + ".out", id + ".pm");
            }
        }
        return patch.connect(name + (RATIOS.size() - 1) + ".out", "out.left");
    }

    private static Patch withEnvelope(Patch patch, String id) {
        return patch.set(id + ".attack", ATTACK_SECONDS)
                .set(id + ".decay", DECAY_SECONDS)
                .set(id + ".sustain", SUSTAIN)
                .set(id + ".release", RELEASE_SECONDS)
                .connect("keys.gate", id + ".gate");
    }

    /** Loads the chord into a synth. Each call of the result plays a second of it, and gives the samples of one voice done. */
    public LongSupplier playing(Synth synth) {
        synth.load(Circuit.of(patch(), Catalog.builtIn()));
        int half = (int) (HELD_SECONDS * synth.timing().sampleRate());
        float[][] speakers = new float[2][half];
        return () -> {
            for (int velocity : new int[] {100, 0}) {
                for (int voice = 0; voice < VOICES; voice++) {
                    synth.midi(0, 0, Midi.NOTE_ON, LOWEST_NOTE + voice, velocity);
                }
                synth.process(speakers[0], speakers[1], half);
            }
            return 2L * half * VOICES;
        };
    }
}

package isochron.benchmarks.chord;

import java.util.List;

/**
 * The {@link Chord} as a Pure Data patch. A subtractive voice is {@code phasor~}, {@code vcf~}, {@code vline~} and {@code
 * *~}, and an FM voice is {@code osc~} added to {@code phasor~}, into {@code cos~}. Its saw is not band-limited, its envelopes
 * are straight and no operator has feedback, all of which save it work.
 */
public final class PureDataChord {
    private final StringBuilder boxes = new StringBuilder("#N canvas 0 0 400 300 12;\n");
    private final StringBuilder cords = new StringBuilder();
    private int count;

    private PureDataChord() {}

    /** The text of a patch that plays for some seconds and then quits. */
    public static String text(Chord chord, int seconds) {
        PureDataChord patch = new PureDataChord();
        patch.build(chord, seconds);
        return patch.boxes.toString() + patch.cords;
    }

    private void build(Chord chord, int seconds) {
        int start = box("obj", "loadbang");
        after(start, "msg", "\\; pd dsp 1");
        after(after(start, "obj", "delay", 1000 * seconds), "msg", "\\; pd quit");
        int strike = after(start, "obj", "metro", 1000);
        int still = box("obj", "sig~", Chord.CUTOFF_HZ);
        int volume = box("obj", "*~", Chord.VOLUME);
        int speakers = after(volume, "obj", "dac~");
        connect(volume, 0, speakers, 1);
        int contour = contour(strike, 1);
        int depth = contour(strike, Chord.DEPTH_CYCLES);
        for (int voice = 0; voice < Chord.VOICES; voice++) {
            double hertz = Chord.hertz(voice);
            List<Integer> sounds =
                    switch (chord) {
                        case STILL -> List.of(subtractive(hertz, after(contour, "obj", "vline~"), still));
                        case SWEPT -> {
                            int envelope = after(contour, "obj", "vline~");
                            int cutoff =
                                    after(after(envelope, "obj", "*~", Chord.SWEEP_HZ), "obj", "+~", Chord.CUTOFF_HZ);
                            yield List.of(subtractive(hertz, envelope, cutoff));
                        }
                        case OPERATORS, SINES -> {
                            int modulator = box("obj", "osc~", Chord.RATIOS.get(1) * hertz);
                            yield List.of(modulated(hertz, after(modulator, "obj", "*~", Chord.DEPTH_CYCLES)));
                        }
                        case LINEAR -> {
                            int modulator = box("obj", "osc~", Chord.RATIOS.get(1) * hertz);
                            int frequency =
                                    after(after(modulator, "obj", "*~", Chord.DEVIATION_HZ), "obj", "+~", hertz);
                            yield List.of(after(after(frequency, "obj", "phasor~"), "obj", "cos~"));
                        }
                        case SIX_OPERATORS -> List.of(stack(hertz, depth, contour), stack(hertz, depth, contour));
                    };
            sounds.forEach(sound -> connect(sound, 0, volume, 0));
        }
    }

    /** The message that plays a note's envelope in {@code vline~}. */
    private int contour(int strike, double peak) {
        double attackMs = 1000 * Chord.ATTACK_SECONDS;
        return after(
                strike,
                "msg",
                peak,
                attackMs,
                "\\,",
                peak * Chord.SUSTAIN,
                1000 * Chord.DECAY_SECONDS,
                attackMs,
                "\\, 0",
                1000 * Chord.RELEASE_SECONDS,
                1000 * Chord.HELD_SECONDS);
    }

    private int subtractive(double hertz, int envelope, int cutoff) {
        int saw = after(box("obj", "phasor~", hertz), "obj", "-~", 0.5);
        int filter = after(saw, "obj", "vcf~", Chord.Q);
        connect(cutoff, 0, filter, 1);
        // The second outlet of vcf~ is its low-pass.
        return product(filter, 1, envelope);
    }

    private int stack(double hertz, int depth, int contour) {
        int first = product(box("obj", "osc~", Chord.RATIOS.get(0) * hertz), 0, after(depth, "obj", "vline~"));
        int second = product(modulated(Chord.RATIOS.get(1) * hertz, first), 0, after(depth, "obj", "vline~"));
        return product(modulated(hertz, second), 0, after(contour, "obj", "vline~"));
    }

    private int modulated(double hertz, int modulator) {
        int cosine = after(box("obj", "phasor~", hertz), "obj", "cos~");
        connect(modulator, 0, cosine, 0);
        return cosine;
    }

    private int product(int sound, int outlet, int envelope) {
        int amplifier = box("obj", "*~");
        connect(sound, outlet, amplifier, 0);
        connect(envelope, 0, amplifier, 1);
        return amplifier;
    }

    private int box(String kind, Object... atoms) {
        boxes.append("#X ").append(kind).append(" 0 0");
        for (Object atom : atoms) {
            boxes.append(' ').append(atom);
        }
        boxes.append(";\n");
        return count++;
    }

    private int after(int source, String kind, Object... atoms) {
        int box = box(kind, atoms);
        connect(source, 0, box, 0);
        return box;
    }

    private void connect(int from, int outlet, int to, int inlet) {
        cords.append("#X connect " + from + " " + outlet + " " + to + " " + inlet + ";\n");
    }
}

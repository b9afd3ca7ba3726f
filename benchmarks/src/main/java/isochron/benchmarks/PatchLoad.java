package isochron.benchmarks;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;

/** A patch playing through the whole engine, as in a render, on one thread. Its unit is a sample of one voice. */
final class PatchLoad implements Load, AutoCloseable {
    static final int RATE = 48_000;
    private static final int FRAMES = 1024;
    private static final int NOTE_ON = 0x90;
    private static final int VELOCITY = 100;

    /** About a quarter of a second, within which no library patch has died away. */
    private static final int RUNS_PER_STRIKE = 12;

    private static final Catalog CATALOG = Catalog.builtIn().with(new RandomGates());

    private final Synth synth = new Synth(Timing.offline(RATE));
    private final float[] left = new float[FRAMES];
    private final float[] right = new float[FRAMES];
    private final int voices;
    private int[] struckNotes = {};
    private int runs;

    /** The patch must reach {@code core.output}. It may use {@link RandomGates}. */
    PatchLoad(Patch patch, int voices) {
        this.voices = voices;
        Circuit circuit = Circuit.of(patch, CATALOG);
        if (!circuit.problems().isEmpty()) {
            throw new IllegalArgumentException(circuit.problems().toString());
        }
        synth.load(circuit);
    }

    /** Holds these MIDI notes from now on. */
    PatchLoad holding(int... notes) {
        for (int note : notes) {
            synth.midi(0, 0, NOTE_ON, note, VELOCITY);
        }
        return this;
    }

    /** Strikes these MIDI notes again and again. */
    PatchLoad striking(int... notes) {
        struckNotes = notes;
        return this;
    }

    /** The percentage of a core that playing in real time takes, at a cost for each unit. */
    double percentOfCore(double nanosPerUnit) {
        return 100 * nanosPerUnit * voices * RATE / 1e9;
    }

    @Override
    public long run() {
        if (runs++ % RUNS_PER_STRIKE == 0) {
            for (int note : struckNotes) {
                synth.midi(0, 0, NOTE_ON, note, 0);
                synth.midi(1, 0, NOTE_ON, note, VELOCITY);
            }
        }
        synth.process(left, right, FRAMES);
        return (long) FRAMES * voices;
    }

    @Override
    public void close() {
        synth.close();
    }
}

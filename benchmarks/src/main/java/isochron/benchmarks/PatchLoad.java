package isochron.benchmarks;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;

/** A patch playing through the whole engine, as in a render, on one thread. Its unit is a sample of one voice. */
final class PatchLoad implements Load {
    static final int RATE = 48_000;
    private static final int FRAMES = 1024;
    private static final int NOTE_ON = 0x90;
    private static final int VELOCITY = 100;
    private static final Catalog CATALOG = Catalog.builtIn().with(new RandomGates());

    private final Synth synth = new Synth(Timing.offline(RATE));
    private final float[] left = new float[FRAMES];
    private final float[] right = new float[FRAMES];
    private final int voices;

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

    /** The percentage of a core that playing in real time takes, at a cost for each unit. */
    double percentOfCore(double nanosPerUnit) {
        return 100 * nanosPerUnit * voices * RATE / 1e9;
    }

    @Override
    public long run() {
        synth.process(left, right, FRAMES);
        return (long) FRAMES * voices;
    }
}

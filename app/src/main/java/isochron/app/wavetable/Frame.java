package isochron.app.wavetable;

import isochron.api.Status;
import isochron.app.analysis.Periodicity;
import isochron.app.analysis.SampleRange;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import java.util.Optional;

/**
 * What an output settles to at one value of the knob.
 *
 * @param problem what a module that feeds it complains of
 */
record Frame(Cycle cycle, Nature nature, Optional<String> problem) {
    enum Nature {
        PERIODIC,
        /** It repeats only after several cycles of its pitch, all of which are in the frame. */
        SUBHARMONIC,
        /** The frame is one cycle of a wave that goes on changing. */
        APERIODIC,
        SILENT
    }

    /** The patch plays at the rate that gives a cycle this many samples, which puts harmonic 1023 at a third of it. */
    private static final double SAMPLES_PER_CYCLE = 3072;

    private static final double MIN_RATE = 8000;
    private static final double MAX_RATE = 4e6;

    /** Holds two periods of a wave that repeats after ten cycles. */
    private static final int WINDOW = 1 << 16;

    /** About 340 cycles, or 1.3 s of middle C. */
    private static final int MAX_WINDOWS = 16;

    private static final int BLOCK_FRAMES = 256;

    /** A wave has settled when its harmonics change by less than this, -50 dB, from one end of a window to the other. */
    private static final double SETTLED = 3e-3;

    /** How near a ratio of periods must be to a whole number to be taken for it: about a cent. */
    private static final double WHOLE = 5e-4;

    /** Plays a new instance of the circuit, so that no frame depends on the one before. */
    static Frame capture(SteadyPatch patch, Circuit circuit, PortRef output) {
        double pitchHz = SteadyPatch.pitchHz(circuit);
        double rate = Math.max(MIN_RATE, Math.min(MAX_RATE, SAMPLES_PER_CYCLE * pitchHz));
        try (Synth synth = new Synth(Timing.offline(rate).withBlockFrames(BLOCK_FRAMES));
                Tap tap = synth.tapOutput(output, WINDOW)) {
            synth.load(circuit);
            Frame frame = settle(synth, tap, rate / pitchHz);
            for (Unit unit : patch.units()) {
                Status status = synth.status(patch.id(unit));
                if (status.isProblem()) {
                    String problem = "module \"" + unit.path() + "\": " + status.text();
                    return new Frame(frame.cycle, frame.nature, Optional.of(problem));
                }
            }
            return frame;
        }
    }

    private static Frame settle(Synth synth, Tap tap, double pitchPeriod) {
        Periodicity periodicity = new Periodicity(WINDOW);
        float[] sound = new float[WINDOW];
        for (int window = 0; window < MAX_WINDOWS; window++) {
            synth.process(sound, sound, WINDOW);
            tap.read(0, tap.position(), sound, WINDOW);
            if (window > 0 && SampleRange.of(sound).isSilent()) {
                return new Frame(Cycle.SILENCE, Nature.SILENT, Optional.empty());
            }
            double period = periodicity.wholePeriod(sound);
            if (Double.isNaN(period)) {
                continue;
            }
            // A wave that is, for this one frame, a pure harmonic of the pitch keeps its place among the harmonics.
            double whole = isWhole(pitchPeriod / period) ? period * Math.rint(pitchPeriod / period) : period;
            Cycle cycle = lastCycle(sound, whole);
            if (cycle.distanceTo(Cycle.of(sound, 0, limited(whole))) < SETTLED) {
                boolean isSubharmonic = whole > 1.5 * pitchPeriod && isWhole(whole / pitchPeriod);
                return new Frame(cycle, isSubharmonic ? Nature.SUBHARMONIC : Nature.PERIODIC, Optional.empty());
            }
        }
        return new Frame(lastCycle(sound, pitchPeriod), Nature.APERIODIC, Optional.empty());
    }

    private static Cycle lastCycle(float[] sound, double period) {
        return Cycle.of(sound, WINDOW - 1 - (int) (2 * limited(period)), limited(period));
    }

    private static double limited(double period) {
        return Math.min(period, WINDOW / 2 - 1);
    }

    private static boolean isWhole(double ratio) {
        return Math.abs(ratio / Math.rint(ratio) - 1) < WHOLE;
    }
}

package isochron.dynamics.calibration;

import isochron.dynamics.code.Autonomous;
import isochron.dynamics.language.Equations;
import java.util.Optional;

/**
 * Calibrates one system. Each answer follows from the parameters alone, and takes a bounded number of steps: usually a
 * thousand for a cycle. Threads: any, but not a live audio thread.
 */
public final class Calibrator {
    /** Seven rounds: several hundred turns of a chaotic flow. */
    private static final int THOROUGH_STEPS = 110_000;

    /** Four rounds. */
    private static final int QUICK_STEPS = 14_000;

    /** A system whose rules have more nodes than this gets fewer steps in proportion. */
    private static final int ORDINARY_COST = 200;

    private final VectorField field;

    /** Compiles the system. */
    public Calibrator(Equations equations) {
        field = new VectorField(Autonomous.of(equations));
    }

    /** What the system settles into, with a value for each parameter in the order of the text. */
    public Attractor attractor(double... parameters) {
        return search(parameters).run(THOROUGH_STEPS / weight());
    }

    /**
     * One settled period of what is heard, scaled to span -1..1, at equal steps from where it rises through its mean.
     * Empty where there is no cycle.
     */
    public Optional<double[]> cycle(double[] parameters, int samples) {
        AttractorSearch search = search(parameters);
        Attractor found = search.run(THOROUGH_STEPS / weight());
        if (found.kind() != Attractor.Kind.CYCLE) {
            return Optional.empty();
        }
        double[] waveform = search.waveform(found, samples);
        for (int i = 0; i < samples; i++) {
            waveform[i] = (2 * waveform[i] - found.max() - found.min()) / (found.max() - found.min());
        }
        return Optional.of(waveform);
    }

    /** As {@link #attractor}, but giving up sooner on what is slow to settle. */
    Attractor quickAttractor(double[] parameters) {
        return search(parameters).run(QUICK_STEPS / weight());
    }

    /** How many times an ordinary system's work a step takes. */
    int weight() {
        return 1 + field.cost / ORDINARY_COST;
    }

    private AttractorSearch search(double[] parameters) {
        int expected = field.system.equations().parameters().size();
        if (parameters.length != expected) {
            throw new IllegalArgumentException(parameters.length + " values for " + expected + " parameters");
        }
        return new AttractorSearch(field, parameters, THOROUGH_STEPS / weight());
    }
}

package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Atlas;
import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Recent;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.language.Equations;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** A system, compiled and ready to be calibrated. All oscillators of that system share it. Threads: any but a live one. */
public final class Kernel {
    /** How a system is best played. */
    public enum Nature {
        /** It settles on a cycle, whose whole period is the pitch. */
        CYCLE,
        /** It may have no single period. The pitch is the mean rate of its turns. */
        DRIVEN,
        /** As driven, but nothing pulls it back after an error, so it takes finer steps and starts at its start. */
        CONSERVATIVE
    }

    /** The steps that an oscillator may take in a second, on average. The Brusselator's hardest note takes half. */
    private static final double STEPS_PER_SECOND = 2.5e6;

    /** A step of more nodes than this is allowed fewer steps in proportion. */
    private static final int ORDINARY_STEP_SIZE = 600;

    /** The JIT would take minutes over the vector form of a larger step. */
    private static final int LARGEST_VECTOR_STEP = 3000;

    private static final double CONSERVATIVE_STRICTNESS = 30;

    /** A variable that barely moves is weighed as though it had this share of the widest one's span. */
    private static final double LEAST_SCALE = 0.01;

    /** A variable has escaped when it is this many times as large as on the reference attractor. */
    private static final double ESCAPE_FACTOR = 1000;

    private record Key(Equations equations, Nature nature) {}

    private static final Recent<Key, Kernel> KERNELS = new Recent<>(32);

    final Equations equations;
    final Nature nature;
    final Autonomous system;
    final Atlas atlas;
    final Stage begin;
    final Stage step;
    /** The size of each variable's movement. */
    final double[] scales;

    final float[] bounds;
    private final AtomicBoolean wantsVectors = new AtomicBoolean();

    private Kernel(Key key) {
        equations = key.equations;
        nature = key.nature;
        system = Autonomous.of(equations);
        atlas = new Atlas(equations, nature != Nature.CYCLE);
        Attractor reference = atlas.reference();
        double widest = IntStream.range(0, system.ownStates())
                .mapToDouble(reference::span)
                .max()
                .orElse(0);
        scales = new double[system.size()];
        bounds = new float[system.size()];
        double coarseness = 1;
        for (int i = 0; i < scales.length; i++) {
            double span = widest > 0 ? Math.max(reference.span(i), LEAST_SCALE * widest) : 1;
            scales[i] = system.isAngle(i) ? 2 * Math.PI : i == system.timeState() ? 1 : span;
            coarseness =
                    Math.max(coarseness, i == system.timeState() ? 0 : Math.abs(reference.state(i, 0)) / scales[i]);
            double size = Math.max(1, scales[i] + Math.abs(reference.state(i, 0)));
            bounds[i] = i == system.timeState() ? Float.MAX_VALUE : (float) (ESCAPE_FACTOR * size);
        }
        double strictness = nature == Nature.CONSERVATIVE ? CONSERVATIVE_STRICTNESS : 1;
        begin = new Stage(new Steps(system, scales, coarseness).begin(Steps.TOLERANCE / strictness));
        step = new Stage(new Steps(system, scales, coarseness).step());
    }

    /** Compiles a system, unless that was done recently. */
    public static Kernel of(Equations equations, Nature nature) {
        return KERNELS.get(new Key(equations, nature), Kernel::new);
    }

    /** The steps that an oscillator may take in a sample, on average: a whole number, and at least 2. */
    float income(double sampleRate) {
        double weight = Math.max(1, (double) step.program.size() / ORDINARY_STEP_SIZE);
        return (float) Math.max(2, Math.floor(STEPS_PER_SECOND / sampleRate / weight));
    }

    boolean suitsVectors() {
        return step.program.size() <= LARGEST_VECTOR_STEP && Vectors.lanes() > 1;
    }

    void warmVectors(Stage filter) {
        if (wantsVectors.compareAndSet(false, true)) {
            Vectors.warm(step);
            Vectors.warm(begin);
        }
        if (filter.vector == null) {
            Vectors.warm(filter);
        }
    }
}

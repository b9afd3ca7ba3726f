package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Atlas;
import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Recent;
import isochron.dynamics.code.Autonomous;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Formulas;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Routine;
import isochron.dynamics.code.Subexpressions;
import isochron.dynamics.code.Value;
import isochron.dynamics.cycle.SettledCycle;
import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** The steps that an oscillator may take in a second, on average. The Brusselator's hardest note takes a quarter. */
    private static final double STEPS_PER_SECOND = 5e6;

    /** A step of more nodes than this is allowed fewer steps in proportion. */
    private static final int ORDINARY_STEP_SIZE = 1000;

    /** The JIT would take minutes over the vector form of a larger step. */
    private static final int LARGEST_VECTOR_STEP = 3000;

    private static final double CONSERVATIVE_STRICTNESS = 30;

    private record Key(Equations equations, Nature nature) {}

    private static final Recent<Key, Kernel> KERNELS = new Recent<>(32);

    final Equations equations;
    final Nature nature;
    final Autonomous system;
    final Atlas atlas;

    final CompiledStage step;

    /** The step as a {@link WholeStep}, where that may be of use. */
    final @Nullable CompiledStage wholeStep;

    final CompiledStage tuning;
    /** Writes the heard value of the state, unscaled, to {@link Slots#HELD}. */
    final Compiled<Routine> heard;

    final StateScales scales;
    private final boolean usesForce;

    /** The samples that renders have worked out on the scalar form, where the vector form would have served. */
    final AtomicLong scalarSamples = new AtomicLong();

    private Kernel(Key key) {
        equations = key.equations;
        nature = key.nature;
        atlas = new Atlas(equations, nature != Nature.CYCLE, this::tryLiveSteps);
        system = Autonomous.of(atlas.equations());
        usesForce =
                !equations.events().isEmpty() || Subexpressions.of(equations).anyMatch(Expression.Given.FORCE::equals);
        tuning = TuningProgram.stage(equations.parameters().size());
        heard = heardProgram().forFloats();
        scales = new StateScales(system, atlas.reference());
        double strictness =
                (nature == Nature.CONSERVATIVE || atlas.isConservativeChaos()) ? CONSERVATIVE_STRICTNESS : 1;

        if (system.isMap()) {
            step = new CompiledStage(MapStep.write(system, scales));
            wholeStep = null;
        } else {
            List<Expression> poles = Poles.near(system, atlas.reference());
            step = new CompiledStage(FlowStep.write(system, scales, poles, strictness));
            boolean isSimple = strictness == 1
                    && atlas.reference().kind() != Attractor.Kind.CHAOS
                    && !system.isHybrid()
                    && system.switches().isEmpty()
                    && step.program.size() <= ORDINARY_STEP_SIZE;
            wholeStep = isSimple ? new CompiledStage(FlowStep.writeWhole(system, scales, poles)) : null;
        }
    }

    /** Compiles a system, unless that was done recently. */
    public static Kernel of(Equations equations, Nature nature) {
        return KERNELS.get(new Key(equations, nature), Kernel::new);
    }

    /** Whether {@code force} may enter the equations. */
    public boolean usesForce() {
        return usesForce;
    }

    /** The steps that an oscillator may take in a sample, on average: a whole number, and at least 2. */
    float stepsPerSample(double sampleRate) {
        double weight = Math.max(1, (double) step.program.size() / ORDINARY_STEP_SIZE);
        return (float) Math.max(2, Math.floor(STEPS_PER_SECOND / sampleRate / weight));
    }

    /** Whether it is a map that runs on its own clock, whatever the pitch. */
    boolean isClocked(Playing playing) {
        return system.isMap() && !playing.isTuned();
    }

    private StepLimits tryLiveSteps(
            SettledCycle cycle, double[] parameters, double stepRate, double stepFraction, boolean thorough) {
        // A driven system is wanted for its wandering, which the settled cycle would take away.
        return new StepTrial(this, cycle, parameters, stepRate, stepFraction)
                .run(thorough && (nature != Nature.DRIVEN || cycle.isNeutral()));
    }

    private Program heardProgram() {
        Program program = new Program(Slots.COUNT);
        if (!system.isHybrid()) {
            List<Value> state = IntStream.range(0, system.size())
                    .mapToObj(i -> program.load(Slots.state(i)))
                    .toList();
            List<Value> parameters = IntStream.range(0, equations.parameters().size())
                    .mapToObj(i -> program.load(Slots.PARAMETERS + i))
                    .toList();
            program.store(
                    Slots.HELD,
                    new Formulas(
                                    system.equations(),
                                    Formulas.Precision.FLOAT,
                                    state,
                                    parameters,
                                    program.load(Slots.FORCE))
                            .heard());
        }
        return program;
    }

    boolean suitsVectors() {
        return step.program.size() <= LARGEST_VECTOR_STEP && Vectors.lanes() > 1;
    }
}

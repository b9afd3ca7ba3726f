package isochron.dynamics.kernel;

import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Routine;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One program in its two forms. The vector form appears once it runs at full speed. Threads: any. */
final class CompiledStage {
    /** For an ordinary step, the 15,000 calls after which the last tier compiles it: about 10 ms. */
    private static final int WARMUP_NODES = 6_000_000;

    final Program program;
    final Compiled<Routine> scalar;
    final AtomicBoolean isVectorWanted = new AtomicBoolean();
    volatile @Nullable Compiled<Routine> vector;

    private int warmedNodes;

    CompiledStage(Program program) {
        this.program = program;
        scalar = program.forFloats();
    }

    /** Runs the scalar form until the JIT has taken it up, so that a live sound does not start in the interpreter. */
    synchronized void warmUp() {
        float[] workspace = new float[scalar.slots()];
        for (; warmedNodes < WARMUP_NODES; warmedNodes += program.size()) {
            scalar.routine().run(workspace);
        }
    }
}

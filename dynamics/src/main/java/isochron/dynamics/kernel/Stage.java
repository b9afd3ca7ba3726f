package isochron.dynamics.kernel;

import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Program;
import isochron.dynamics.code.Routine;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One program in its two forms. The vector form appears once it runs at full speed. Threads: any. */
final class Stage {
    final Program program;
    final Compiled<Routine> scalar;
    final AtomicBoolean isVectorWanted = new AtomicBoolean();
    volatile @Nullable Compiled<Routine> vector;

    Stage(Program program) {
        this.program = program;
        scalar = program.forFloats();
    }
}

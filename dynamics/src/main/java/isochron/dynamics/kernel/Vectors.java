package isochron.dynamics.kernel;

import com.sun.management.ThreadMXBean;
import isochron.dynamics.code.Compiled;
import isochron.dynamics.code.Machine;
import isochron.dynamics.code.Routine;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Brings vector code up to speed in the background. Until the JIT's last tier has compiled it, vector code allocates every
 * intermediate value and is far slower than scalar code. So oscillators start on the scalar form, and change over when the
 * vector form has been seen to allocate nothing. The two give the same bits, so the moment cannot be heard.
 *
 * <p>If that never happens, the system property {@value #FAILURE} is set to the reason, for a front end to show.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class Vectors {
    /** A property, because the front ends are not compiled against this module. */
    private static final String FAILURE = "isochron.vectors.failure";

    private static final int CALLS_PER_ROUND = 200;

    /** With the launcher's low threshold, the last tier takes generated code up within so many rounds. */
    private static final int EAGER_ROUNDS = 4;

    /** From then on, calls only make garbage. But the JIT drops a method from its queue if it is not called at all. */
    private static final int CALLS_WHILE_WAITING = 8;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(15);

    /** Code that allocates less than this fraction of what it did at first has been compiled, and will get no better. */
    private static final double COMPILED_FRACTION = 0.05;

    /** A few, because a call that was under way as the compiler finished counts in part. */
    private static final int ROUNDS_TO_BE_SURE = 3;

    /**
     * A vector stays in registers only while C2 inlines every call that touches it. Where its profiles of the JDK's code are
     * poor, which the launcher's options mostly prevent, JDK 17 loses one call in a long method. It loses the same one each
     * time, unless the method is padded. The later tries are for a JVM that has less room. One that has not managed after a
     * minute or two never will, and stays on the scalar form.
     */
    private static final List<Attempt> ATTEMPTS = List.of(
            new Attempt(320, 0, 700),
            new Attempt(320, 7, 300),
            new Attempt(320, 16, 300),
            new Attempt(180, 26, 1000),
            new Attempt(60, 0, 4000));

    private record Attempt(int methodSize, int padding, int rounds) {}

    private static final Executor WORKER =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread thread = new Thread(work, "isochron-vectors");
                thread.setDaemon(true);
                return thread;
            });

    private Vectors() {}

    /** The oscillators that one instruction works on: 1 where the JVM lacks {@code jdk.incubator.vector}. */
    public static int lanes() {
        return Machine.lanes();
    }

    /** Waits for all the vector code that has been asked for so far. For benchmarks and tests. */
    public static void await() {
        CompletableFuture.runAsync(() -> {}, WORKER).join();
    }

    /** Warms a stage, unless nobody uses it by the time that its turn comes. */
    static void warm(CompiledStage stage) {
        if (stage.isVectorWanted.getAndSet(true)) {
            return;
        }
        WeakReference<CompiledStage> reference = new WeakReference<>(stage);
        WORKER.execute(() -> {
            try {
                if (!warm(reference)) {
                    System.setProperty(FAILURE, "Java's compiler has not optimized it for one of the systems");
                }
            } catch (RuntimeException | LinkageError unsupported) {
                System.setProperty(FAILURE, "this Java cannot run it (" + unsupported + ")");
            }
        });
    }

    /** Whether the stage has its vector form now, or is no longer used. */
    private static boolean warm(WeakReference<CompiledStage> reference) {
        for (Attempt attempt : ATTEMPTS) {
            CompiledStage stage = reference.get();
            if (stage == null) {
                return true;
            }
            Compiled<Routine> compiled = stage.program.forVectors(attempt.methodSize, attempt.padding);
            if (comesUpToSpeed(compiled, attempt.rounds)) {
                stage.vector = compiled;
                return true;
            }
        }
        return false;
    }

    private static boolean comesUpToSpeed(Compiled<Routine> compiled, int rounds) {
        if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
                || !threads.isThreadAllocatedMemoryEnabled()) {
            return false;
        }
        float[] workspace = new float[compiled.slots() * lanes()];
        int laterCalls = isThresholdLowered() ? CALLS_WHILE_WAITING : CALLS_PER_ROUND / 4;
        double firstBytes = 0;
        int compiledRounds = 0;
        for (int round = 0; round < rounds && compiledRounds < ROUNDS_TO_BE_SURE; round++) {
            int calls = round < EAGER_ROUNDS ? CALLS_PER_ROUND : laterCalls;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int call = 0; call < calls; call++) {
                compiled.routine().run(workspace);
            }
            double bytes = (double) (threads.getCurrentThreadAllocatedBytes() - before) / calls;
            if (bytes == 0) {
                return true;
            }
            firstBytes = round == 1 ? bytes : firstBytes;
            compiledRounds = bytes < COMPILED_FRACTION * firstBytes ? compiledRounds + 1 : 0;
            if (round >= EAGER_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return false;
    }

    /** Without that option, as in a program that embeds Isochron, it takes 5000 calls to reach the last tier. */
    private static boolean isThresholdLowered() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .anyMatch(option -> option.contains("CompileThresholdScaling,isochron.dynamics.code.Generated"));
    }
}

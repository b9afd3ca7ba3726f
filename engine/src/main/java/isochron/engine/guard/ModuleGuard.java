package isochron.engine.guard;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes every call into a module's code. Whatever that code throws, be it an {@link Error} or an undeclared checked
 * exception, is the module's failure and never the calling thread's.
 */
public final class ModuleGuard {
    private ModuleGuard() {}

    /** What {@code code} returns, or else what {@code onFailure} makes of its failure. To return null is to fail. */
    public static <T> T call(Callable<T> code, Function<Throwable, T> onFailure) {
        try {
            return Objects.requireNonNull(code.call(), "it returned null");
        } catch (Throwable failure) {
            return onFailure.apply(failure);
        }
    }

    /** Gives the failure, if there is one. It does not allocate. */
    public static @Nullable Throwable run(Runnable code) {
        try {
            code.run();
            return null;
        } catch (Throwable failure) {
            return failure;
        }
    }

    /** As {@link #run}, without its second indirect call, which a feedback loop would pay for in every sample. */
    public static @Nullable Throwable process(Processor processor, PolyBlock block) {
        try {
            processor.process(block);
            return null;
        } catch (Throwable failure) {
            return failure;
        }
    }

    /** A failure in words. A module's own exception may fail at that too. */
    public static String describe(Throwable failure) {
        return call(failure::toString, worse -> failure.getClass().getName());
    }
}

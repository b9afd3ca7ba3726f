package isochron.engine.schedule;

/** A patch needs more memory than this JVM has. What was playing plays on. */
public final class PatchTooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    PatchTooLargeException() {
        super("the patch's buffers would not fit in memory (the limit is "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB); use fewer modules or voices, or a smaller block");
    }
}

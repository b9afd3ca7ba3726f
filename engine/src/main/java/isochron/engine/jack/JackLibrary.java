package isochron.engine.jack;

/** Whether JACK can be used at all. It names no class of JNA, which a program that embeds Isochron may leave out. */
public final class JackLibrary {
    private JackLibrary() {}

    /** The first call loads native code, and takes a tenth of a second. */
    public static boolean isPresent() {
        try {
            return LibJack.MEMORY != null;
        } catch (LinkageError absent) {
            return false;
        }
    }
}

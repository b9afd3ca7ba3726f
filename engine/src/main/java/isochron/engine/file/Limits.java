package isochron.engine.file;

import java.util.Locale;

/** The largest patch that is read. Within these limits any file is read in a heap of 256 MB. */
final class Limits {
    static final int MEGABYTES = 16;
    static final int MODULES = 5_000;
    static final int CABLES = 50_000;
    static final int SUBPATCH_DEPTH = 32;
    static final int JSON_DEPTH = 200;
    static final int ID_LENGTH = 100;
    static final int SUBPATCH_PORTS = 256;

    /** Names, values and brackets. The most cables take 400,000, which leaves 120 for each of the most modules. */
    static final int JSON_TOKENS = 1_000_000;

    private Limits() {}

    static String exceeded(int limit, String what) {
        return String.format(Locale.ROOT, "the patch is over the limit of %,d %s", limit, what);
    }
}

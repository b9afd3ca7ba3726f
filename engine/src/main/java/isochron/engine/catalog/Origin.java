package isochron.engine.catalog;

/** The plugin that a module type came from. */
public record Origin(String name, String version) {
    /** Types that were on the class path from the start. */
    public static final Origin BUILT_IN = new Origin("Isochron", "");

    public boolean isBuiltIn() {
        return equals(BUILT_IN);
    }
}

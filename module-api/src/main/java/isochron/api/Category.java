package isochron.api;

/** Where a module is listed, which also gives its accent colour. Threads: any. */
public enum Category {
    CYCLES("Limit cycles"),
    CHAOS("Driven and chaotic"),
    PHASES("Coupled phases"),
    LOOPS("Loops and maps"),
    OSCILLATORS("Oscillators"),
    FILTERS("Filters"),
    SHAPERS("Shapers"),
    MODULATORS("Modulators"),
    MIXING("Mixing"),
    EFFECTS("Effects"),
    SEQUENCING("Sequencing"),
    UTILITIES("Utilities"),
    IO("In and out");

    private final String label;

    Category(String label) {
        this.label = label;
    }

    /** The heading that users read. */
    public String label() {
        return label;
    }
}

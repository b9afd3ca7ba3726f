package isochron.api;

/**
 * A menu entry that turns a module into one of another type, such as "Edit as equation". Knobs and cables stay where the
 * new module has a port of the same name. Threads: any.
 */
public record Conversion(String label, String type, Settings settings) implements Part {}

package isochron.app.editor.display;

/** Work that a view does only while it can be seen. */
@FunctionalInterface
interface Watcher {
    /** The view has come into sight. */
    default void appear() {}

    /** Draws the present state. */
    void frame(double elapsedSeconds);

    /** The view has gone out of sight. */
    default void disappear() {}
}

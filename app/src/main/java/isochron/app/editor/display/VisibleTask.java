package isochron.app.editor.display;

import java.util.function.DoubleConsumer;

/** Work that a view does only while it can be seen. */
@FunctionalInterface
interface VisibleTask {

    /** Draws the present state. */
    void frame(double elapsedSeconds);

    /** The view has gone out of view. */
    default void disappear() {}

    static VisibleTask of(DoubleConsumer frame, Runnable disappear) {
        return new VisibleTask() {
            @Override
            public void frame(double elapsedSeconds) {
                frame.accept(elapsedSeconds);
            }

            @Override
            public void disappear() {
                disappear.run();
            }
        };
    }
}

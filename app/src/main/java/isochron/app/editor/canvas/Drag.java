package isochron.app.editor.canvas;

import isochron.engine.patch.Position;

/** One press, move and release of the pointer. Points are in the patch's coordinates. */
interface Drag {
    void moveTo(Position point);

    /** The button was released. */
    default void drop(Position point) {}

    /** Takes away what the drag drew. It comes before {@link #drop}, or alone if the drag is called off. */
    default void end() {}
}

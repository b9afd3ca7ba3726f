package isochron.app.editor.card;

/** A view of some part of the patch. */
@FunctionalInterface
public interface PatchView {
    /** Shows that part as it is now. */
    void refresh();
}

package isochron.app.editor.display;

import isochron.engine.patch.PatchModule;
import java.util.function.UnaryOperator;

/** One module of the patch that is being edited, for the displays that show and change it. */
public interface ModuleHandle {
    /** The module's id, or {@code outer/inner} inside a subpatch. */
    String path();

    /** The module as it is now, or as it last was if it has been removed. Asked on every frame. */
    PatchModule module();

    /** Changes the module. Outside a gesture this is one step to undo, with this name. */
    void edit(String name, UnaryOperator<PatchModule> change);

    /** Makes all edits from now until {@link #endGesture} one step to undo. */
    void beginGesture(String name);

    void endGesture();
}

package isochron.app.editor.model;

import isochron.app.editor.display.ModuleHandle;
import isochron.engine.patch.PatchModule;
import java.util.function.UnaryOperator;

/** One module of the level that is shown, as the displays want it. Once that level is left it changes no more. */
public final class EditedModule implements ModuleHandle {
    private final PatchEditor editor;
    private final String path;
    private PatchModule module;

    public EditedModule(PatchEditor editor, PatchModule module) {
        this.editor = editor;
        this.module = module;

        path = editor.path(module.id());
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public PatchModule module() {
        if (isShown()) {
            module = editor.shown().module(module.id()).orElse(module);
        }
        return module;
    }

    @Override
    public void edit(String name, UnaryOperator<PatchModule> change) {
        if (isShown()) {
            editor.modules().update(name, module.id(), change);
        }
    }

    @Override
    public void beginGesture(String name) {
        editor.beginGesture(name);
    }

    @Override
    public void endGesture() {
        editor.endGesture();
    }

    private boolean isShown() {
        return editor.path(module.id()).equals(path);
    }
}

package isochron.app.editor.model;

import isochron.app.editor.display.ModuleHandle;
import isochron.engine.patch.PatchModule;
import java.util.function.UnaryOperator;

/** One module of the patch, as the displays want it. Once no module has its path it changes no more. */
final class EditedModule implements ModuleHandle {
    private final PatchState state;
    private final String path;
    private PatchModule module;

    EditedModule(PatchState state, String path, PatchModule module) {
        this.state = state;
        this.path = path;
        this.module = module;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public PatchModule module() {
        module = SubpatchLevels.module(state.patch(), path).orElse(module);
        return module;
    }

    @Override
    public void edit(String name, UnaryOperator<PatchModule> change) {
        if (SubpatchLevels.module(state.patch(), path).isPresent()) {
            state.commit(name, null, SubpatchLevels.updateModule(state.patch(), path, change), state.selection());
        }
    }

    @Override
    public void beginGesture(String name) {
        state.beginGesture(name);
    }

    @Override
    public void endGesture() {
        state.endGesture();
    }
}

package isochron.app.editor.model;

import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Texts that were typed into a setting but are not valid, and so are not in the patch. Each is kept, whatever is selected
 * meanwhile, until it is mended or discarded.
 */
public final class Drafts {
    private final PatchEditor editor;

    /** By the module's path and the setting's name. */
    private final Map<PortRef, String> texts = new TreeMap<>();

    Drafts(PatchEditor editor) {
        this.editor = editor;
    }

    /**
     * Takes typed text: into the patch if it is valid, or else as a draft, so that the old sound goes on.
     *
     * @return what is wrong with it
     */
    public Optional<SettingException> type(String id, Setting.Text setting, String text) {
        PortRef key = key(id, setting);
        String before = texts.remove(key);
        Optional<SettingException> fault = editor.settings().set(id, setting, text);
        if (fault.isPresent() && !editor.settings().stored(id, setting).equals(text)) {
            texts.put(key, text);
        }
        if (!Objects.equals(before, texts.get(key))) {
            editor.tell(Change.PENDING);
        }
        return fault;
    }

    /** The draft if there is one, or else the text that the patch has. */
    public String text(String id, Setting.Text setting) {
        return texts.getOrDefault(
                key(id, setting), String.valueOf(editor.settings().stored(id, setting)));
    }

    public boolean has(String id, Setting.Text setting) {
        return texts.containsKey(key(id, setting));
    }

    /** Whether a module that is shown, or one inside it, has a draft. */
    public boolean has(String id) {
        return !texts.isEmpty() && texts.keySet().stream().anyMatch(key -> isIn(key, editor.path(id)));
    }

    public void discard(String id, Setting.Text setting) {
        if (texts.remove(key(id, setting)) != null) {
            editor.tell(Change.PENDING);
        }
    }

    /** The paths of the modules whose drafts would be lost with this patch, as saving leaves drafts out. */
    public List<String> modules() {
        return texts.keySet().stream()
                .map(PortRef::module)
                .distinct()
                .filter(this::exists)
                .toList();
    }

    void forget() {
        texts.clear();
    }

    void forget(String id) {
        texts.keySet().removeIf(key -> isIn(key, editor.path(id)));
    }

    /** Gives a module's drafts to its new place, and leaves them at the old one for undo to find. */
    void follow(String oldId, String newId) {
        String from = editor.path(oldId);
        Map.copyOf(texts).forEach((key, text) -> {
            if (isIn(key, from)) {
                texts.put(new PortRef(editor.path(newId) + key.module().substring(from.length()), key.port()), text);
            }
        });
    }

    private boolean exists(String path) {
        List<String> ids = List.of(path.split(Subpatch.SEPARATOR, -1));
        return Levels.at(editor.patch(), ids.subList(0, ids.size() - 1))
                .flatMap(level -> level.patch().module(ids.get(ids.size() - 1)))
                .isPresent();
    }

    private static boolean isIn(PortRef key, String path) {
        return key.module().equals(path) || key.module().startsWith(path + Subpatch.SEPARATOR);
    }

    private PortRef key(String id, Setting.Text setting) {
        return new PortRef(editor.path(id), setting.name());
    }
}

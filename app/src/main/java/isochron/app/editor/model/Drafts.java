package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.TextLanguage;
import isochron.engine.io.BadInputException;
import isochron.engine.io.InputFiles;
import isochron.engine.io.Place;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Texts that were typed into a setting but are not in the patch, because they are not valid yet. Each is kept, whatever is
 * selected meanwhile, until it is corrected. One that is replaced or discarded can be brought back.
 */
public final class Drafts {
    private static final int LARGEST_FILE_MEGABYTES = 1;

    private final PatchState state;
    private final SettingEdits settings;

    /** By the module's path and the setting's name. */
    private final Map<PortRef, String> texts = new TreeMap<>();

    private final Map<PortRef, String> discarded = new HashMap<>();
    private BiConsumer<String, Setting.Text> opener = (id, setting) -> {};

    Drafts(PatchState state, SettingEdits settings) {
        this.state = state;
        this.settings = settings;
    }

    /** Sets what puts the caret into a text setting of a module. */
    public void onOpen(BiConsumer<String, Setting.Text> view) {
        opener = view;
    }

    /** Selects a module and asks for one of its texts to be edited. */
    public void open(String id, Setting.Text setting) {
        state.select(Selection.ofModule(id));
        opener.accept(id, setting);
    }

    /** The first text setting of a module. */
    public Optional<Setting.Text> mainText(String id) {
        return state.spec(id).stream()
                .flatMap(spec -> spec.settings().stream())
                .filter(Setting.Text.class::isInstance)
                .map(Setting.Text.class::cast)
                .findFirst();
    }

    /** Holds text that is still being typed, without trying it. */
    public void hold(String id, Setting.Text setting, String text) {
        texts.put(key(id, setting), text);
    }

    /**
     * Takes typed text: into the patch if it is valid, or else as a draft, so that the old sound goes on.
     *
     * @return what is wrong with it
     */
    public Optional<SettingException> type(String id, Setting.Text setting, String text) {
        texts.remove(key(id, setting));
        Optional<SettingException> fault = settings.set(id, setting, text);
        if (fault.isPresent() && !settings.stored(id, setting).equals(text)) {
            hold(id, setting, text);
        }
        state.fire(Change.PENDING);
        return fault;
    }

    /** Takes a whole new text, such as an example, as a step of its own. */
    public void replace(String id, Setting.Text setting, String text) {
        String draft = texts.get(key(id, setting));
        if (draft != null) {
            discarded.put(key(id, setting), draft);
            state.say("Your draft was put aside. The menu of " + setting.name() + " brings it back.");
        }
        state.beginGesture("Change " + setting.name());
        if (type(id, setting, text).isEmpty()) {
            state.editModule("Rename", null, id, module -> retitled(module, setting));
        }
        state.endGesture();
    }

    /** Takes a language's settings and knobs for a module, as a step of its own. */
    public void apply(String id, Setting.Text setting, TextLanguage.Proposal proposal) {
        ModuleSpec before = state.spec(id).orElseThrow();
        texts.remove(key(id, setting));
        state.beginGesture("Change " + setting.name());
        settings.reshape("Change", null, Set.of(id), module -> {
            // A proposal knows nothing of what the editor turns on in new modules, so that stays as it is.
            Map<String, Object> values = new HashMap<>(module.settings().stored());
            values.keySet().retainAll(before.addedSettings().stored().keySet());
            values.putAll(proposal.settings().stored());
            return retitled(module.withSettings(Settings.of(values)), setting);
        });
        state.editModule("Change", null, id, module -> {
            Map<String, Double> knobs = new HashMap<>(module.inputs());
            // Where the new text gives a knob another value, that is the one to be heard.
            knobs.keySet()
                    .removeIf(name -> !before.input(name)
                            .map(Input::initial)
                            .equals(state.input(new PortRef(id, name)).map(Input::initial)));
            knobs.putAll(proposal.knobs());
            return module.withInputs(knobs);
        });
        state.endGesture();
        state.fire(Change.PENDING);
    }

    /** Takes the text of a file, or tells the user why it cannot. */
    public void load(String id, Setting.Text setting, Path file) {
        try {
            String text = InputFiles.text(file, LARGEST_FILE_MEGABYTES);
            settings.check(id, setting, text)
                    .ifPresentOrElse(
                            fault -> state.say(new Place(file.toString(), fault.line(), fault.column())
                                    .say(Backticks.quoted(fault.reason()))),
                            () -> replace(id, setting, text));
        } catch (BadInputException e) {
            state.say(String.valueOf(e.getMessage()));
        }
    }

    /** Goes back to the text that is in the patch. */
    public void discard(String id, Setting.Text setting) {
        replace(id, setting, String.valueOf(settings.stored(id, setting)));
    }

    /** The draft that was last replaced or discarded. */
    public Optional<String> discarded(String id, Setting.Text setting) {
        return Optional.ofNullable(discarded.get(key(id, setting)));
    }

    /** The draft if there is one, or else the text that the patch has. */
    public String text(String id, Setting.Text setting) {
        return texts.getOrDefault(key(id, setting), String.valueOf(settings.stored(id, setting)));
    }

    public boolean has(String id, Setting.Text setting) {
        return texts.containsKey(key(id, setting));
    }

    /** Whether a module that is shown, or one inside it, has a draft. */
    public boolean has(String id) {
        return !texts.isEmpty() && texts.keySet().stream().anyMatch(key -> isIn(key, state.path(id)));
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
        discarded.clear();
    }

    void forget(String id) {
        texts.keySet().removeIf(key -> isIn(key, state.path(id)));
        discarded.keySet().removeIf(key -> isIn(key, state.path(id)));
    }

    /** Gives a module's drafts to its new place, and leaves them at the old one for undo to find. */
    void follow(String oldId, String newId) {
        String from = state.path(oldId);
        forget(newId);
        Map.copyOf(texts).forEach((key, text) -> {
            if (isIn(key, from)) {
                texts.put(new PortRef(state.path(newId) + key.module().substring(from.length()), key.port()), text);
            }
        });
    }

    /** A module that was added as an example has that one's name, which must not outlast the example. */
    private static PatchModule retitled(PatchModule module, Setting.Text setting) {
        if (setting.examples().stream().noneMatch(example -> example.name().equals(module.title()))) {
            return module;
        }
        Object text = module.settings().stored().get(setting.name());
        return module.withTitle(setting.examples().stream()
                .filter(example -> example.value().equals(text))
                .map(Setting.Preset::name)
                .findFirst()
                .orElse(""));
    }

    private boolean exists(String path) {
        List<String> ids = List.of(path.split(Subpatch.SEPARATOR, -1));
        return SubpatchLevels.at(state.patch(), ids.subList(0, ids.size() - 1))
                .flatMap(level -> level.patch().module(ids.get(ids.size() - 1)))
                .isPresent();
    }

    private static boolean isIn(PortRef key, String path) {
        return key.module().equals(path) || key.module().startsWith(path + Subpatch.SEPARATOR);
    }

    private PortRef key(String id, Setting.Text setting) {
        return new PortRef(state.path(id), setting.name());
    }
}

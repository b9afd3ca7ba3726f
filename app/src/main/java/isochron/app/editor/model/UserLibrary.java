package isochron.app.editor.model;

import isochron.app.editor.layout.Tidy;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.io.FileFaults;
import isochron.engine.io.SafeText;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The user's own presets and subpatches. Each is a patch file with one module in it. Faults are told, never thrown. */
public final class UserLibrary {
    private static final String GROUP = "My subpatches";

    /** Removing cannot be undone, so the file is only moved to a folder of this name beside it. */
    private static final String REMOVED = "removed";

    private final PatchState state;
    private final SettingEdits settings;
    private final Path data;
    private final List<Runnable> listeners = new ArrayList<>();

    UserLibrary(PatchState state, SettingEdits settings, Path data) {
        this.state = state;
        this.settings = settings;
        this.data = data;
    }

    /** Runs whenever a subpatch has been saved or removed. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    /** The saved subpatches, read afresh. */
    public List<Addable> subpatches() {
        List<Addable> addables = new ArrayList<>();
        for (String name : names(subpatchFolder())) {
            read(subpatchFolder(), name, Subpatch.TYPE).ifPresent(patch -> {
                PatchModule module = patch.modules().get(0);
                Circuit.of(patch, state.catalog())
                        .spec(module.id())
                        .ifPresent(spec -> addables.add(new Addable(GROUP, spec, module, patch.plugins(), false)));
            });
        }
        return addables;
    }

    public boolean hasSubpatch(String name) {
        return Files.exists(file(subpatchFolder(), name));
    }

    /** Saves a subpatch of this level, in place of any of that name. */
    public void saveSubpatch(String id, String name) {
        state.shown().module(id).ifPresent(module -> {
            PatchModule named = module.withId(Ids.plain(name.toLowerCase(Locale.ROOT)))
                    .withTitle(name.strip())
                    .withBypassed(false);
            write(subpatchFolder(), name, named, "Saved \"" + name + "\". It is now in the list of modules.");
            listeners.forEach(Runnable::run);
        });
    }

    public void removeSubpatch(String name) {
        remove(file(subpatchFolder(), name), name);
        listeners.forEach(Runnable::run);
    }

    /** The names of the presets for a module type. */
    public List<String> presets(String type) {
        return names(presetFolder(type));
    }

    public boolean hasPreset(String type, String name) {
        return Files.exists(file(presetFolder(type), name));
    }

    /** Saves a module's knobs and settings, in place of any preset of that name. */
    public void savePreset(String id, String name) {
        state.shown().module(id).ifPresent(module -> {
            PatchModule preset = PatchModule.of("preset", module.type())
                    .withSettings(module.settings())
                    .withInputs(module.inputs());
            write(presetFolder(module.type()), name, preset, "Saved the preset \"" + name + "\".");
        });
    }

    public void loadPreset(String id, String name) {
        state.shown()
                .module(id)
                .flatMap(module -> read(presetFolder(module.type()), name, module.type()))
                .map(patch -> patch.modules().get(0))
                .ifPresent(preset -> settings.reshape(
                        "Load preset",
                        null,
                        Set.of(id),
                        module -> module.withSettings(preset.settings()).withInputs(preset.inputs())));
    }

    /** Takes a name as {@link #presets} gives it. */
    public void removePreset(String type, String name) {
        remove(presetFolder(type).resolve(name + PatchFile.EXTENSION), name);
    }

    private void remove(Path file, String name) {
        Path folder = file.resolveSibling(REMOVED);
        try {
            Files.createDirectories(folder);
            Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            state.say("Removed \"" + name + "\". Its file is now in " + folder + ".");
        } catch (IOException e) {
            state.say(String.valueOf(FileFaults.writing(file, e).getMessage()));
        }
    }

    private Path subpatchFolder() {
        return data.resolve("subpatches");
    }

    private Path presetFolder(String type) {
        return data.resolve("presets").resolve(SafeText.fileName(type));
    }

    private static Path file(Path folder, String name) {
        return folder.resolve(SafeText.fileName(name) + PatchFile.EXTENSION);
    }

    private List<String> names(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(PatchFile.EXTENSION))
                    .map(name -> name.substring(0, name.length() - PatchFile.EXTENSION.length()))
                    .sorted(String.CASE_INSENSITIVE_ORDER)
                    .toList();
        } catch (IOException e) {
            state.say(String.valueOf(FileFaults.reading(folder, e).getMessage()));
            return List.of();
        }
    }

    private Optional<Patch> read(Path folder, String name, String type) {
        Path file = folder.resolve(name + PatchFile.EXTENSION);
        try {
            Patch patch = PatchFile.read(file).resolved(state.catalog()).patch();
            if (patch.modules().size() != 1 || !patch.modules().get(0).type().equals(type)) {
                throw new BadInputException(file, "it should hold one module, of the type " + type);
            }
            return Optional.of(Tidy.missing(patch, state.catalog()));
        } catch (BadInputException e) {
            state.say(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void write(Path folder, String name, PatchModule module, String success) {
        Patch patch = Patch.EMPTY.add(module.movedTo(null)).withAbout(About.NOTHING.withName(name));
        try {
            createFolder(folder);
            PatchFile.write(PatchParts.standalone(patch, state.patch(), state.catalog()), file(folder, name));
            state.say(success);
        } catch (IOException e) {
            state.say(String.valueOf(e.getMessage()));
        }
    }

    private static void createFolder(Path folder) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw FileFaults.writing(folder, e);
        }
    }
}

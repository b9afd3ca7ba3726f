package isochron.engine.core;

import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.engine.io.BadInputException;
import isochron.engine.io.InputFiles;
import isochron.engine.io.Place;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import isochron.engine.tuning.KeyMap;
import isochron.engine.tuning.ScalaException;
import isochron.engine.tuning.Scale;
import isochron.engine.tuning.Tuning;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a patch carries its tuning: as the text of Scala files, in the settings of each {@code core.midi-in}. */
public final class Tunings {
    static final Setting.Text SCL =
            Setting.text("scl", "").fromFile("scl").help("A Scala scale. Without one: twelve equal semitones");
    static final Setting.Text KBM = Setting.text("kbm", "")
            .fromFile("kbm")
            .help("A Scala keyboard mapping. Without one: the scale starts on middle C, a key for each degree");

    private static final int MAX_FILE_MEGABYTES = 1;

    private Tunings() {}

    /**
     * Retunes every {@code core.midi-in} of a patch, inside subpatches too.
     *
     * @param kbm null to start the scale on middle C, whatever mapping the patch had
     * @throws BadInputException if a file cannot be read, with its line
     */
    public static Patch apply(Patch patch, Path scl, @Nullable Path kbm) throws BadInputException {
        return retune(patch, checkedText(scl, Scale::parse), kbm == null ? "" : checkedText(kbm, KeyMap::parse));
    }

    static Tuning of(Settings settings) {
        return Tuning.of(
                read(settings, SCL, Scale::parse, Scale.TWELVE_EQUAL),
                read(settings, KBM, KeyMap::parse, KeyMap.LINEAR));
    }

    private static String checkedText(Path file, Consumer<String> parser) throws BadInputException {
        String text = InputFiles.text(file, MAX_FILE_MEGABYTES);
        try {
            parser.accept(text);
            return text;
        } catch (ScalaException e) {
            throw new BadInputException(new Place(file.toString(), e.line(), 0), e.reason());
        }
    }

    private static Patch retune(Patch patch, String scl, String kbm) {
        return patch.withModules(
                patch.modules().stream().map(module -> retune(module, scl, kbm)).toList());
    }

    private static PatchModule retune(PatchModule module, String scl, String kbm) {
        Subpatch inside = module.subpatch();
        if (inside != null) {
            return module.withSubpatch(inside.withPatch(retune(inside.patch(), scl, kbm)));
        }
        if (!module.type().equals(CoreModules.MIDI_IN)) {
            return module;
        }
        Settings settings = module.settings().with(SCL.name(), scl).without(KBM.name());
        return module.withSettings(kbm.isEmpty() ? settings : settings.with(KBM.name(), kbm));
    }

    private static <T> T read(Settings settings, Setting.Text setting, Function<String, T> parser, T ifBlank) {
        String text = settings.get(setting);
        try {
            return text.isBlank() ? ifBlank : parser.apply(text);
        } catch (ScalaException e) {
            throw new SettingException(setting.name(), e.line(), 0, e.reason());
        }
    }
}

package isochron.engine.core;

import isochron.api.Setting;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.engine.tuning.KeyMap;
import isochron.engine.tuning.ScalaException;
import isochron.engine.tuning.Scale;
import isochron.engine.tuning.Tuning;
import java.util.function.Function;

/** How a patch carries its tuning: as the text of Scala files, in the settings of each {@code core.midi-in}. */
public final class Tunings {
    static final Setting.Text SCL =
            Setting.text("scl", "").fromFile("scl").help("A Scala scale. Without one: twelve equal semitones");
    static final Setting.Text KBM = Setting.text("kbm", "")
            .fromFile("kbm")
            .help("A Scala keyboard mapping. Without one: the scale starts on middle C, a key for each degree");

    private Tunings() {}

    static Tuning of(Settings settings) {
        return Tuning.of(
                read(settings, SCL, Scale::parse, Scale.TWELVE_EQUAL),
                read(settings, KBM, KeyMap::parse, KeyMap.LINEAR));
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

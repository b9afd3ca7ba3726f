package isochron.app.voice;

import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.api.TextLanguage;
import isochron.engine.catalog.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A type of module that makes its sound from a text, and the setting that holds the text. */
public record TextModule(ModuleSpec spec, String setting, TextLanguage language) {
    /** All that a catalog has, the built-in ones first. */
    public static List<TextModule> all(Catalog catalog) {
        List<TextModule> all = new ArrayList<>();
        for (Catalog.Entry entry : catalog.entries()) {
            ModuleSpec spec = entry.spec();
            for (Setting<?> setting : spec.settings()) {
                spec.language(setting.name())
                        .filter(language -> !spec.outputs().isEmpty())
                        .ifPresent(language -> all.add(new TextModule(spec, setting.name(), language)));
            }
        }
        return all;
    }

    /** The first whose language is kept in files with this name's extension. */
    public static Optional<TextModule> forFile(Catalog catalog, String fileName) {
        String lower = fileName.toLowerCase(Locale.ROOT);
        return all(catalog).stream()
                .filter(module -> module.language.fileExtensions().stream().anyMatch(end -> lower.endsWith("." + end)))
                .findFirst();
    }
}

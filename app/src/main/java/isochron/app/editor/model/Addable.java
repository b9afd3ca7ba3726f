package isochron.app.editor.model;

import isochron.api.ModuleSpec;
import isochron.api.Setting;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Something that can be added to a patch: a module type, or one of the user's subpatches.
 *
 * @param group the heading under which it is listed
 * @param module what is added, under the id that it would like
 * @param plugins those that the module needs
 * @param isExample whether it is one of a module's examples, which only a search for its name finds
 */
public record Addable(String group, ModuleSpec spec, PatchModule module, List<PluginNeed> plugins, boolean isExample) {
    public static Addable of(Catalog.Entry entry) {
        String type = entry.spec().type();
        String id = Ids.plain(type.substring(type.lastIndexOf('.') + 1));
        return new Addable(
                entry.spec().category().label(),
                entry.spec(),
                PatchModule.of(id, type).withSettings(entry.spec().addedSettings()),
                List.of(),
                false);
    }

    /** The module set to each of the examples of its text, under that example's name. */
    static Stream<Addable> examplesOf(Catalog.Entry entry) {
        Addable plain = of(entry);
        return entry.spec().settings().stream()
                .filter(setting -> entry.spec().language(setting.name()).isPresent())
                .flatMap(setting -> ((Setting.Text) setting)
                        .examples().stream()
                                .map(example -> new Addable(
                                        entry.spec().name(),
                                        entry.spec(),
                                        plain.module
                                                .withTitle(example.name())
                                                .withSetting(setting.name(), example.value()),
                                        List.of(),
                                        true)));
    }

    public String name() {
        return module.title().isEmpty() ? spec.name() : module.title();
    }

    /** Those that have every word of a query, the best match first. */
    public static List<Addable> matching(String query, List<Addable> addables) {
        List<String> words = words(query);
        record Match(Addable addable, int score) {}
        return addables.stream()
                .map(addable -> new Match(addable, addable.score(words)))
                .filter(match -> match.score() > 0)
                .sorted(Comparator.comparingInt(match -> -match.score()))
                .map(Match::addable)
                .toList();
    }

    private int score(List<String> query) {
        List<String> name = words(name());
        if (isExample && (query.isEmpty() || !query.stream().allMatch(word -> begins(name, word)))) {
            return 0;
        }
        List<String> keywords = words(module.type() + " " + String.join(" ", spec.tags()));
        List<String> prose = words(group + " " + spec.summary());
        int score = name.equals(query) ? 100 : 1;
        for (String word : query) {
            if (begins(name, word)) {
                score += name.get(0).startsWith(word) ? 12 : 10;
            } else if (begins(keywords, word)) {
                score += words(module.type()).contains(word) ? 8 : 6;
            } else if (String.join("", name).contains(word)) {
                score += 4;
            } else if (begins(prose, word)) {
                score += 1;
            } else {
                return 0;
            }
        }
        return isExample ? score - 1 : score;
    }

    private static boolean begins(List<String> words, String start) {
        return words.stream().anyMatch(word -> word.startsWith(start));
    }

    /** A text as searches see it: in lower case and without accents, so that "rossler" finds Rössler. */
    public static String searchable(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }

    private static List<String> words(String text) {
        return Stream.of(searchable(text).split("[^\\p{L}\\p{N}]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}

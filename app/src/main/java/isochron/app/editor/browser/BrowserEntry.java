package isochron.app.editor.browser;

import isochron.app.editor.model.Addable;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * A line of the browser.
 *
 * @param group the heading that it is listed under
 * @param keywords what else a search finds it by
 */
public record BrowserEntry(
        Target target, String group, String name, String description, List<String> tags, String keywords) {
    /** What choosing an entry opens or adds. */
    public sealed interface Target {}

    public record LibraryPatch(String name) implements Target {}

    public record PatchOnDisk(Path file) implements Target {}

    public record NewModule(Addable addable) implements Target {}

    static BrowserEntry of(Addable addable) {
        return new BrowserEntry(
                new NewModule(addable),
                addable.group(),
                addable.name(),
                addable.spec().summary(),
                addable.spec().tags(),
                "");
    }

    /** The entries that have every word, in any case and with or without accents. A match of the name comes first. */
    static List<BrowserEntry> search(List<BrowserEntry> entries, String query) {
        List<String> words = List.of(Addable.searchable(query).strip().split("\\s+"));
        return entries.stream()
                .filter(entry -> words.stream().allMatch(entry.allText()::contains))
                .sorted(Comparator.comparing(entry -> !entry.isNamedBy(words)))
                .toList();
    }

    boolean isPatch() {
        return !(target instanceof NewModule);
    }

    private boolean isNamedBy(List<String> words) {
        return words.stream().allMatch(Addable.searchable(name)::contains);
    }

    private String allText() {
        return Addable.searchable(String.join(" ", name, group, description, keywords, String.join(" ", tags)));
    }
}

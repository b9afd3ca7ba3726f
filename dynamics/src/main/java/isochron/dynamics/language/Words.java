package isochron.dynamics.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tables of words, written with spaces between them. */
final class Words {
    private Words() {}

    static Set<String> of(String words) {
        return Set.of(words.strip().split("\\s+"));
    }

    /** Each word in an odd position stands for the one after it. */
    static Map<String, String> pairs(String words) {
        List<String> all = List.of(words.strip().split("\\s+"));
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < all.size(); i += 2) {
            pairs.put(all.get(i), all.get(i + 1));
        }
        return Map.copyOf(pairs);
    }
}

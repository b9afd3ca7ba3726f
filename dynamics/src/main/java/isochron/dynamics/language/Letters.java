package isochron.dynamics.language;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The letters of a name as mathematics counts them: a Greek letter is one, and each has its subscript. */
final class Letters {
    private static final Pattern LETTER =
            Pattern.compile("(?:" + Typography.greekPattern() + "|.)(?:_?+\\d++|_[\\p{L}\\d_]*+)*+");

    private Letters() {}

    static List<String> of(String name) {
        return LETTER.matcher(name).results().map(MatchResult::group).toList();
    }

    static boolean isGreek(String letter) {
        return Typography.isGreek(letter.replaceFirst("[_\\d].*", ""));
    }
}

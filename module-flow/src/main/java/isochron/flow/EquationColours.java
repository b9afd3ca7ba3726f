package isochron.flow;

import isochron.api.TextLanguage.Span;
import isochron.api.TextLanguage.Style;
import isochron.dynamics.language.Operator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds what to colour in the text of a system, by its words alone, so that a text that is half typed has colours too. */
final class EquationColours {
    private static final String FUNCTIONS = EnumSet.range(Operator.SIN, Operator.HEAV).stream()
            .map(Operator::name)
            .collect(Collectors.joining("|", "", "|ln|sgn|arc(?:sin|cos|tan)|delay|noise|force|pi"));

    /** Each group is named after its style. Any other name is matched too, so that its digits are no number. */
    private static final Pattern WORD = Pattern.compile(
            "(?<COMMENT>(?:#|//|(?:^|(?<=;))\\h*+%)\\V*+|\\(\\*\\V*?\\*\\))"
                    + "|(?<FUNCTION>\\\\?+(?:" + FUNCTIONS + ")(?![\\p{L}\\d]))"
                    + "|(?<KEYWORD>\\\\[a-z]++|(?:param|let|start|angle|next|out|when|in|if|then|else|and|or|not|where"
                    + "|par|init|aux|global|done|def|function|return)\\b(?!'))"
                    + "|(?<NUMBER>(?:\\d++(?:\\.\\d++)?+|(?<!\\.)\\.\\d++)(?:e[-+]?\\d++)?+)"
                    + "|[\\p{L}_][\\p{L}\\d_]*+",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    private EquationColours() {}

    static List<Span> of(String text) {
        List<Span> spans = new ArrayList<>();
        Matcher word = WORD.matcher(text);
        while (word.find()) {
            for (Style style : Style.values()) {
                if (word.start(style.name()) >= 0) {
                    spans.add(new Span(word.start(), word.end(), style));
                }
            }
        }
        return spans;
    }
}

package isochron.dynamics.language;

import isochron.dynamics.language.EquationText.Alternative;
import isochron.dynamics.language.EquationText.Remark;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects what was assumed in reading one text, and the readings that were not taken. Each is kept once. */
final class Remarks {
    /** Each alternative is a copy of the text. */
    private static final int MAX_ALTERNATIVES = 12;

    private static final Pattern LINE_END = Pattern.compile("\\R");

    private final String text;
    private final Map<String, Remark> remarks = new LinkedHashMap<>();
    private final Map<String, Alternative> alternatives = new LinkedHashMap<>();

    Remarks(String text) {
        this.text = text;
    }

    void add(Token at, String remark) {
        remarks.putIfAbsent(remark, new Remark(at.line(), at.column(), remark));
    }

    void passOver(List<Token> tokens) {
        add(tokens.get(0), Tokens.shown(tokens) + " is passed over.");
    }

    /** Offers the text with more lines at its end. */
    void offerLines(String label, String lines) {
        offer(label, text.stripTrailing() + "\n" + lines + "\n");
    }

    /** Offers the text with a symbol before a token. */
    void offerSymbol(String label, String symbol, Token before) {
        Matcher end = LINE_END.matcher(text);
        int lineStart = 0;
        for (int line = 1; line < before.line() && end.find(); line++) {
            lineStart = end.end();
        }
        int at = Math.min(text.length(), lineStart + before.column() - 1);
        offer(label, text.substring(0, at) + symbol + text.substring(at));
    }

    /** In the order of the text. */
    List<Remark> remarks() {
        return remarks.values().stream()
                .sorted(Comparator.comparingInt(Remark::line).thenComparingInt(Remark::column))
                .toList();
    }

    List<Alternative> alternatives() {
        return List.copyOf(alternatives.values());
    }

    private void offer(String label, String changed) {
        if (alternatives.size() < MAX_ALTERNATIVES) {
            alternatives.putIfAbsent(label, new Alternative(label, changed));
        }
    }
}

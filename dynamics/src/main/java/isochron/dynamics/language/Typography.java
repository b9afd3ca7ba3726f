package isochron.dynamics.language;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the characters of typeset mathematics into those of a keyboard. */
final class Typography {
    /** In the order of Unicode, which has the final sigma before the usual one. */
    private static final List<String> GREEK = List.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
            "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega");

    private static final Pattern SUPERSCRIPTS = Pattern.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣʸᶻᵗⁿ]++");
    private static final Pattern SHIFTED_INDEX = Pattern.compile("[ₙₖₜᵢ][₊₋][₁-₉]");
    private static final char DOT_ABOVE = '\u0307';
    private static final char TWO_DOTS_ABOVE = '\u0308';
    private static final char THREE_DOTS_ABOVE = '\u20DB';
    private static final int MAX_QUOTE = 40;

    private Typography() {}

    /** A text in a keyboard's characters. Superscripts become a power, and a subscript such as n+1 gets brackets. */
    static Source plain(Source typeset) {
        Source text = typeset.replace(SUPERSCRIPTS, raised -> "^(" + raised.group() + ")")
                .replace(SHIFTED_INDEX, index -> "_(" + index.group() + ")");
        Source plain = new Source();
        String characters = text.toString();
        for (int at = 0; at < text.length(); at = characters.offsetByCodePoints(at, 1)) {
            plain.append(plain(characters.codePointAt(at)), text, at);
        }
        return plain;
    }

    static boolean isGreek(String name) {
        return GREEK.contains(name.toLowerCase(Locale.ROOT));
    }

    /** The spellings of the Greek letters, small and capital, as the alternatives of a regular expression. */
    static String greekPattern() {
        return GREEK.stream()
                .map(name -> "(?i:" + name.charAt(0) + ")" + name.substring(1))
                .collect(Collectors.joining("|"));
    }

    /** What stands for a character: perhaps nothing, perhaps several characters. */
    private static String plain(int character) {
        if (character < 0x80) {
            return character == '`' || character == '$' ? " " : Character.toString(character);
        }
        return switch (character) {
            case '−', '–', '—', '‐', '‑', '‒', '⁻', '₋' -> "-";
            case '·', '×', '⋅', '∙', '∗', '•', '\u2062' -> "*";
            case '÷', '∕', '⁄' -> "/";
            case '′', '’', '‘', '´', 'ʹ', 'ʼ', '˙', DOT_ABOVE -> "'";
            case '″', '¨', TWO_DOTS_ABOVE -> "''";
            case '‴', THREE_DOTS_ABOVE -> "'''";
            case '∞' -> "inf";
            case '⎧', '⎨', '⎩', '⎪' -> " ";
            case '…' -> "..";
            case '∣' -> "|";
            case '∈' -> " in ";
            case '√' -> " sqrt ";
            case '∂' -> "d";
            default -> Character.getType(character) == Character.FORMAT ? "" : letter(character);
        };
    }

    /** A comment without the characters that would command a terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{C}\\s]+", " ").strip();
    }

    /** A piece of the text, for a message. */
    static String quoted(String text) {
        if (!text.isEmpty() && printable(text).isEmpty()) {
            return String.format(Locale.ROOT, "U+%04X", text.codePointAt(0));
        }
        return "`" + (text.length() > MAX_QUOTE ? text.substring(0, MAX_QUOTE) + "..." : text) + "`";
    }

    /** Italics, subscripts and wide forms become plain, a dot above becomes a prime, and Greek is spelt out. */
    private static String letter(int character) {
        String parts = Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKD);
        if (parts.length() == 2 && parts.charAt(1) == DOT_ABOVE) {
            return plain(parts.charAt(0)) + "'";
        }
        if (parts.matches("\\d⁄\\d+")) {
            return "(" + parts.replace('⁄', '/') + ")";
        }
        if (character == 'ẍ' || character == 'ÿ') {
            return parts.charAt(0) + "''";
        }
        String whole = Normalizer.normalize(parts, Normalizer.Form.NFC);
        int greek = Character.toLowerCase(whole.charAt(0)) - 'α';
        if (whole.length() != 1 || greek < 0 || greek >= GREEK.size()) {
            return whole;
        }
        String name = GREEK.get(greek);
        return Character.isUpperCase(whole.charAt(0))
                ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
                : name;
    }
}

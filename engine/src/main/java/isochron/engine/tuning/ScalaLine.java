package isochron.engine.tuning;

import isochron.engine.io.SafeText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a Scala file that says something. Both formats put one value first on a line, and ignore words after it.
 *
 * @param followsBlank whether an empty line lies between this one and the last that said something
 */
record ScalaLine(int number, String text, boolean followsBlank) {
    /** A scale of a thousand notes takes a fiftieth of this. */
    static final int MAX_CHARACTERS = 1 << 20;

    /** A value ends where no more of a number follows, so that 1e3, 7\12 and 701,955 are never read as 1, 7 and 701. */
    private static final Pattern VALUE = Pattern.compile(
            "[\"']?([-+]?[0-9.]++(?: *+/ *+[-+]?[0-9.]++)?+|[xX](?![a-zA-Z]))(?! *+[/\\\\]| *+[,:^*eE][-+]?[0-9])");

    private static final Pattern COMMENT_AFTER = Pattern.compile("[\"']?,? *+(?:(?:!|#|//).*)?");
    private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]{1,9}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[\"']?[-+]?[0-9]++,[0-9].*");
    private static final Pattern TILDE_FENCE = Pattern.compile("~{3,}+\\w*+");
    private static final Pattern SPACE = Pattern.compile("[\\h\\p{Cc}\\p{Cf}]");

    /** The lines of a text, without its comments, its empty lines and a Markdown fence round it. */
    static List<ScalaLine> of(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new ScalaException(1, "the text is longer than the limit of " + MAX_CHARACTERS + " characters");
        }
        List<ScalaLine> lines = new ArrayList<>();
        boolean followsBlank = false;
        Iterator<String> all = text.lines().iterator();
        for (int number = 1; all.hasNext(); number++) {
            String line =
                    SPACE.matcher(all.next()).replaceAll(" ").replace('−', '-').strip();
            if (line.isEmpty()) {
                followsBlank = true;
            } else if (!line.startsWith("!") && !line.startsWith("```") && !isTildeFence(line)) {
                lines.add(new ScalaLine(number, line, followsBlank));
                followsBlank = false;
            }
        }
        return lines;
    }

    /** A description may begin with tildes, as an ornament. */
    private static boolean isTildeFence(String line) {
        return TILDE_FENCE.matcher(line).matches();
    }

    /** The value that the line starts with, without spaces; empty if there is none. */
    String value() {
        Matcher matcher = matcher();
        return matcher.lookingAt() ? matcher.group(1).replace(" ", "") : "";
    }

    /** Whether the line has a value, and after it at most a marked comment. */
    boolean isOnlyValue() {
        Matcher matcher = matcher();
        return matcher.lookingAt()
                && COMMENT_AFTER.matcher(text.substring(matcher.end())).matches();
    }

    OptionalInt integer() {
        String value = value();
        return INTEGER.matcher(value).matches() ? OptionalInt.of(Integer.parseInt(value)) : OptionalInt.empty();
    }

    int integer(String what, int min, int max) {
        int value = integer().orElse(min - 1);
        if (value < min || value > max) {
            throw isNot(what + ": a whole number from " + min + " to " + max);
        }
        return value;
    }

    /** A number in plain digits, or NaN. */
    static double decimal(String digits) {
        return DECIMAL.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
    }

    ScalaException isNot(String expected) {
        String hint = DECIMAL_COMMA.matcher(text).matches() ? ". Write a decimal point, not a comma" : "";
        return new ScalaException(number, SafeText.quoted(text) + " is not " + expected + hint);
    }

    private Matcher matcher() {
        int comment = text.indexOf("//");
        return VALUE.matcher(text).region(0, comment < 0 ? text.length() : comment);
    }
}

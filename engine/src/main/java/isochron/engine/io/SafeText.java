package isochron.engine.io;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Makes untrusted words and numbers fit to show, and harmless on a terminal and in a file's name.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public final class SafeText {
    private static final int LONGEST_QUOTE = 60;
    private static final int MAX_PLAIN_PLACES = 9;

    /** At up to four bytes each, this leaves room for an extension within the 255 bytes of a file's name. */
    private static final int LONGEST_FILE_NAME = 56;

    private static final Pattern FORBIDDEN_IN_NAMES = Pattern.compile("[\\\\/:*?\"<>|\\s]+");
    private static final Pattern TRIMMED_FROM_NAMES = Pattern.compile("^[ .~-]+|[ .]+$");
    private static final Pattern WINDOWS_DEVICE =
            Pattern.compile("(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\\..*)?", Pattern.CASE_INSENSITIVE);

    private SafeText() {}

    /** One line in which every character that could command a terminal, or hide or reorder text, is an escape. */
    public static String line(String text) {
        if (isPrintableAscii(text)) {
            return text;
        }
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            if (isPlain(character)) {
                safe.appendCodePoint(character);
            } else {
                for (char unit : Character.toChars(character)) {
                    safe.append(String.format(Locale.ROOT, "\\u%04x", (int) unit));
                }
            }
        });
        return safe.toString();
    }

    /** A word from a file as a message quotes it: safe, in quotes, and cut short if it is long. */
    public static String quoted(String text) {
        return '"' + line(shortened(text, LONGEST_QUOTE)) + '"';
    }

    /** A number as a message gives it: 8 and 0.0005, where Java writes 8.0 and 5.0E-4. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) <= MAX_PLAIN_PLACES ? decimal.toPlainString() : decimal.toString();
    }

    /** A name, without an extension, that is one ordinary file of a folder on every platform. */
    public static String fileName(String text) {
        StringBuilder plain = new StringBuilder();
        first(LONGEST_FILE_NAME, text.strip()).codePoints().forEach(c -> plain.appendCodePoint(isPlain(c) ? c : ' '));
        String spaced = FORBIDDEN_IN_NAMES.matcher(plain).replaceAll(" ");
        String name = TRIMMED_FROM_NAMES.matcher(spaced).replaceAll("");
        if (name.isEmpty()) {
            return "untitled";
        }
        return WINDOWS_DEVICE.matcher(name).matches() ? "_" + name : name;
    }

    static String shortened(String text, int characters) {
        String start = first(characters, text);
        return start.length() < text.length() ? start + "..." : text;
    }

    private static String first(int characters, String text) {
        boolean fits = text.codePointCount(0, text.length()) <= characters;
        return fits ? text : text.substring(0, text.offsetByCodePoints(0, characters));
    }

    private static boolean isPrintableAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isPlain(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }
}

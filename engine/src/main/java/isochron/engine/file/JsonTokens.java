package isochron.engine.file;

import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The tokens of JSON as people write and mail it, one at a time, each with its place. Gson's reader would not do: its lenient
 * mode reads a trailing comma as a null, and it does not tell where a value is.
 */
final class JsonTokens {
    enum Kind {
        BEGIN_OBJECT,
        END_OBJECT,
        BEGIN_LIST,
        END_LIST,
        COMMA,
        COLON,
        TEXT,
        NUMBER,
        TRUE,
        FALSE,
        NULL,
        END_OF_TEXT
    }

    /** @param value a text without its quotes and escapes, or a number in the form of strict JSON; otherwise empty */
    record Token(Kind kind, Place at, String value) {}

    private static final Pattern FENCE = Pattern.compile("(?m)^[ \\t]*+(?:```|~~~)[`~]*+[ \\t]*+[\\w-]*+");
    private static final Pattern STRICT_NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:e[+-]?\\d++)?");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
    private static final String QUOTES = "\"“”„";
    private static final char QUOTED_IN_MAIL = '>';
    private static final String ENDS_A_WORD = "{}[],:/#`" + QUOTES;

    /** The letters that may follow a backslash, and what each stands for. */
    private static final String ESCAPES = "\\/bfnrt" + QUOTES;

    private static final String ESCAPED = "\\/\b\f\n\r\t" + "\"".repeat(QUOTES.length());

    /** Gson, which writes an unknown field back, reads no number that outgrows its buffer of 1,024 characters. */
    private static final int MAX_NUMBER_LENGTH = 400;

    private final String text;
    private final String source;
    private final Matcher strictNumber = STRICT_NUMBER.matcher("");
    private final boolean isFenced;
    private int count;
    private int next;
    private int line = 1;
    private int lineStart;

    JsonTokens(String text, String source) throws BadInputException {
        this.text = text;
        this.source = source;
        skipSpace();
        Matcher fence = FENCE.matcher(text);
        isFenced = !text.startsWith("{", next) && fence.find();
        if (isFenced) {
            advanceTo(Math.max(next, fence.end()));
            skipSpace();
        }
        if (!text.startsWith("{", next)) {
            throw next == text.length()
                    ? new BadInputException(Place.of(source), "it is empty")
                    : fault("this is not a patch: a patch is a JSON object, and starts with {");
        }
    }

    Token take() throws BadInputException {
        skipSpace();
        Place at = here();
        if (next == text.length() || (isFenced && "`~".indexOf(text.charAt(next)) >= 0)) {
            return new Token(Kind.END_OF_TEXT, at, "");
        }
        char first = text.charAt(next);
        if (first != ',' && first != ':' && ++count > Limits.JSON_TOKENS) {
            throw fault(Limits.exceeded(Limits.JSON_TOKENS, "names, values and brackets"));
        }
        return switch (first) {
            case '{' -> punctuation(Kind.BEGIN_OBJECT, at);
            case '}' -> punctuation(Kind.END_OBJECT, at);
            case '[' -> punctuation(Kind.BEGIN_LIST, at);
            case ']' -> punctuation(Kind.END_LIST, at);
            case ',' -> punctuation(Kind.COMMA, at);
            case ':' -> punctuation(Kind.COLON, at);
            case '"' -> string("\"", at);
            default -> QUOTES.indexOf(first) >= 0 ? string(QUOTES, at) : word(at);
        };
    }

    private Token punctuation(Kind kind, Place at) {
        next++;
        return new Token(kind, at, "");
    }

    private Token string(String closers, Place at) throws BadInputException {
        StringBuilder value = new StringBuilder();
        next++;
        while (next < text.length() && text.charAt(next) != '\n') {
            if (closers.indexOf(text.charAt(next)) >= 0) {
                next++;
                return new Token(Kind.TEXT, at, value.toString());
            }
            value.append(text.charAt(next) == '\\' ? escape() : text.charAt(next++));
        }
        throw new BadInputException(at, "this text has no closing quote on its line (write a line break as \\n)");
    }

    private char escape() throws BadInputException {
        int letter = next + 1 < text.length() ? ESCAPES.indexOf(text.charAt(next + 1)) : -1;
        if (letter >= 0) {
            next += 2;
            return ESCAPED.charAt(letter);
        }
        Matcher unicode = UNICODE_ESCAPE.matcher(text).region(next, text.length());
        if (!unicode.lookingAt()) {
            throw fault("this is not an escape that JSON knows (write a backslash as \\\\)");
        }
        next = unicode.end();
        return (char) Integer.parseInt(unicode.group(1), 16);
    }

    private Token word(Place at) throws BadInputException {
        int start = next++;
        while (next < text.length() && !isSpace(text.charAt(next)) && ENDS_A_WORD.indexOf(text.charAt(next)) < 0) {
            next++;
        }
        String written = text.substring(start, next);
        String word = written.toLowerCase(Locale.ROOT).replace('−', '-');
        return switch (word) {
            case "true" -> new Token(Kind.TRUE, at, "");
            case "false" -> new Token(Kind.FALSE, at, "");
            case "null" -> new Token(Kind.NULL, at, "");
            default -> new Token(Kind.NUMBER, at, number(word, written, at));
        };
    }

    private String number(String word, String written, Place at) throws BadInputException {
        if (word.length() > MAX_NUMBER_LENGTH) {
            throw new BadInputException(
                    at, SafeText.quoted(written) + " is too long for a number, and a text needs double quotes");
        } else if (strictNumber.reset(word).matches()) {
            return word;
        } else if (Json.NUMBER.matcher(word).matches()) {
            return Double.toString(new Json.Numeral(at, word).asNumber("this"));
        }
        throw new BadInputException(
                at, SafeText.quoted(written) + " is not a number, and a name or a text needs double quotes");
    }

    private void skipSpace() throws BadInputException {
        while (next < text.length()) {
            if (isSpace(text.charAt(next)) || text.charAt(next) == QUOTED_IN_MAIL) {
                advanceTo(next + 1);
            } else if (text.startsWith("//", next) || text.charAt(next) == '#') {
                int end = text.indexOf('\n', next);
                advanceTo(end < 0 ? text.length() : end);
            } else if (text.startsWith("/*", next)) {
                int end = text.indexOf("*/", next + 2);
                if (end < 0) {
                    throw fault("this comment has no closing */");
                }
                advanceTo(end + 2);
            } else {
                return;
            }
        }
    }

    /** Includes the no-break and zero-width spaces of web pages, and the end mark of DOS. */
    private static boolean isSpace(char character) {
        if (character > ' ' && character <= '~') {
            return false;
        }
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT
                || character == 0x1A;
    }

    private void advanceTo(int end) {
        for (; next < end; next++) {
            if (text.charAt(next) == '\n') {
                line++;
                lineStart = next + 1;
            }
        }
    }

    private Place here() {
        return new Place(source, line, next - lineStart + 1);
    }

    private BadInputException fault(String reason) {
        return new BadInputException(here(), reason);
    }
}

package isochron.dynamics.language;

import isochron.dynamics.language.Token.Kind;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text on its way to the lexer. Each character keeps the line and the column that it came from. */
final class Source implements CharSequence {
    /** Parts two names as a space does, but leaves them touching. From Unicode's private use area. */
    static final char BOUNDARY = '\uE000';

    /** The limit on characters keeps a line and a column within this many bits each. */
    private static final int BITS = 16;

    private final StringBuilder characters = new StringBuilder();
    private int[] places = new int[16];

    /** Every line of the result, the last too, ends in a line feed. */
    static Source of(String text) {
        Source source = new Source();
        int number = 0;
        for (String line : text.split("\\R", -1)) {
            number++;
            for (int i = 0; i <= line.length(); i++) {
                source.append(i < line.length() ? line.charAt(i) : '\n', (number << BITS) + i + 1);
            }
        }
        return source;
    }

    /** Adds text that stands for the character at an index of another source. */
    Source append(String text, Source origin, int index) {
        for (int i = 0; i < text.length(); i++) {
            append(text.charAt(i), origin.places[Math.max(0, Math.min(index, origin.length() - 1))]);
        }
        return this;
    }

    Source append(Source other) {
        for (int i = 0; i < other.length(); i++) {
            append(other.charAt(i), other.places[i]);
        }
        return this;
    }

    /** A copy in which each match is replaced. */
    Source replace(Pattern pattern, Function<MatchResult, String> replacement) {
        Source changed = new Source();
        Matcher match = pattern.matcher(toString());
        int copied = 0;
        while (match.find()) {
            changed.append(subSequence(copied, match.start())).append(replacement.apply(match), this, match.start());
            copied = match.end();
        }
        return changed.append(subSequence(copied, length()));
    }

    Token token(Kind kind, String text, int index) {
        int place = places[Math.min(index, length() - 1)];
        boolean spaced = index == 0 || Character.isWhitespace(charAt(index - 1));
        return new Token(kind, text, place >> BITS, place & ((1 << BITS) - 1), spaced);
    }

    /** The place of a character, for a message. */
    Token at(int index) {
        return token(Kind.END, "", index);
    }

    @Override
    public int length() {
        return characters.length();
    }

    @Override
    public char charAt(int index) {
        return characters.charAt(index);
    }

    @Override
    public Source subSequence(int start, int end) {
        Source part = new Source();
        for (int i = start; i < end; i++) {
            part.append(charAt(i), places[i]);
        }
        return part;
    }

    @Override
    public String toString() {
        return characters.toString();
    }

    private void append(char character, int place) {
        if (length() == places.length) {
            places = Arrays.copyOf(places, 2 * length());
        }
        places[length()] = place;
        characters.append(character);
    }
}

package isochron.dynamics.language;

/**
 * A word of the language in its plain spelling, with its place in the text as it was given.
 *
 * @param spaced whether there is a space before it
 */
record Token(Kind kind, String text, int line, int column, boolean spaced) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        /** The end of a line or of a statement. Its text is the line's comment. */
        END
    }

    /** Whether this is the given name or symbol. */
    boolean is(String word) {
        return kind != Kind.END && text.equals(word);
    }

    /** Whether this is one of the symbols of one character in the string. */
    boolean isAnyOf(String symbols) {
        return kind == Kind.SYMBOL && text.length() == 1 && symbols.contains(text);
    }

    /** Whether this is a name that is one of these words, in whichever case. */
    boolean isWord(String... words) {
        for (String word : words) {
            if (isName() && text.equalsIgnoreCase(word)) {
                return true;
            }
        }
        return false;
    }

    boolean isName() {
        return kind == Kind.NAME;
    }

    boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    boolean isEnd() {
        return kind == Kind.END;
    }

    /** Whether a value can end with this token. */
    boolean endsValue() {
        return isName() || isNumber() || isAnyOf(")'");
    }

    /** Another word at this place. Its first character says of which kind it is. */
    Token as(String word) {
        int first = word.codePointAt(0);
        Kind ofWord = Character.isLetter(first) || first == '_'
                ? Kind.NAME
                : word.chars().allMatch(digit -> digit >= '0' && digit <= '9') ? Kind.NUMBER : Kind.SYMBOL;
        return new Token(ofWord, word, line, column, spaced);
    }

    /** Another word at this place, without a space before it. */
    Token touching(String word) {
        return new Token(as(word).kind, word, line, column, false);
    }

    Token asEnd(String comment) {
        return new Token(Kind.END, comment, line, column, true);
    }

    /** The token as a message names it. */
    String shown() {
        return kind == Kind.END ? "the end of the line" : Typography.quoted(text);
    }

    EquationException error(String problem, String hint) {
        return new EquationException(line, column, problem, hint);
    }
}

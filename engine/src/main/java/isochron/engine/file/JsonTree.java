package isochron.engine.file;

import isochron.engine.file.JsonTokens.Kind;
import isochron.engine.file.JsonTokens.Token;
import isochron.engine.io.BadInputException;
import isochron.engine.io.Place;
import isochron.engine.io.SafeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses {@link JsonTokens} into a {@link Json} tree. A comma may follow the last member or item. */
final class JsonTree {
    private static final int MAX_SHARED_NUMBER_LENGTH = 4;

    private final JsonTokens tokens;
    private final Map<String, String> shortNumbers = new HashMap<>();

    /** The next token to be parsed. */
    private Token token;

    private JsonTree(JsonTokens tokens) throws BadInputException {
        this.tokens = tokens;
        token = tokens.take();
    }

    static Json parse(String text, String source) throws BadInputException {
        JsonTree tree = new JsonTree(new JsonTokens(text, source));
        Json root = tree.object(1);
        if (tree.isSeparator()) {
            tree.take(); // As after a patch that was copied out of a list.
        }
        if (tree.token.kind() != Kind.END_OF_TEXT) {
            throw new BadInputException(tree.token.at(), "the patch has ended before this: is there a } too many?");
        }
        return root;
    }

    /** @param opened the place of the bracket that the value is in */
    private Json value(int depth, Place opened, String expected) throws BadInputException {
        return switch (token.kind()) {
            case BEGIN_OBJECT -> object(depth);
            case BEGIN_LIST -> list(depth);
            case TEXT -> new Json.Text(token.at(), take().value());
            case NUMBER -> new Json.Numeral(token.at(), shared(take().value()));
            case TRUE -> new Json.Truth(take().at(), true);
            case FALSE -> new Json.Truth(take().at(), false);
            case NULL -> new Json.Nothing(take().at());
            default -> throw missing(opened, expected);
        };
    }

    private Json object(int depth) throws BadInputException {
        Place at = open(depth);
        List<Json.Member> members = new ArrayList<>();
        Map<String, Place> seen = new HashMap<>();
        while (!skip(Kind.END_OBJECT)) {
            if (token.kind() != Kind.TEXT) {
                throw missing(at, "a name in quotes");
            }
            Token name = take();
            Place first = seen.putIfAbsent(name.value(), name.at());
            if (first != null) {
                throw givenTwice(SafeText.quoted(name.value()), first, name.at());
            }
            if (!skip(Kind.COLON)) {
                throw unexpected(at, "a colon and a value");
            }
            members.add(new Json.Member(name.at(), name.value(), value(depth + 1, at, "a value")));
            if (!skip(Kind.COMMA) && token.kind() != Kind.END_OBJECT) {
                throw unexpected(at, "a comma and a name, or a },");
            }
        }
        return new Json.Members(at, List.copyOf(members));
    }

    private Json list(int depth) throws BadInputException {
        Place at = open(depth);
        List<Json> items = new ArrayList<>();
        while (!skip(Kind.END_LIST)) {
            items.add(value(depth + 1, at, "a value or a ]"));
            if (!skip(Kind.COMMA) && token.kind() != Kind.END_LIST) {
                throw unexpected(at, "a comma or a ]");
            }
        }
        return new Json.Items(at, List.copyOf(items));
    }

    private Place open(int depth) throws BadInputException {
        if (depth > Limits.JSON_DEPTH) {
            throw new BadInputException(token.at(), Limits.exceeded(Limits.JSON_DEPTH, "levels of JSON"));
        }
        return take().at();
    }

    private Token take() throws BadInputException {
        Token taken = token;
        token = tokens.take();
        return taken;
    }

    /** Takes the next token if it is of this kind, and says whether it was. */
    private boolean skip(Kind kind) throws BadInputException {
        if (token.kind() != kind) {
            return false;
        }
        take();
        return true;
    }

    private boolean isSeparator() {
        return token.kind() == Kind.COMMA || token.kind() == Kind.COLON;
    }

    private BadInputException missing(Place opened, String expected) {
        return isSeparator()
                ? new BadInputException(
                        token.at(),
                        "a name or a value is missing before this " + (token.kind() == Kind.COMMA ? "comma" : "colon"))
                : unexpected(opened, expected);
    }

    private BadInputException unexpected(Place opened, String expected) {
        return new BadInputException(
                token.at(),
                token.kind() == Kind.END_OF_TEXT
                        ? "the text ends, but the bracket of line " + opened.line() + " is still open"
                        : "expected " + expected + " here");
    }

    /** A large patch has the same few short numbers many thousands of times. */
    private String shared(String digits) {
        return digits.length() > MAX_SHARED_NUMBER_LENGTH ? digits : shortNumbers.computeIfAbsent(digits, same -> same);
    }

    /** Notes where a key stands, and refuses it if it stood somewhere before. */
    static <K> void requireFirst(Map<K, Place> seen, K key, String what, Place at) throws BadInputException {
        Place first = seen.putIfAbsent(key, at);
        if (first != null) {
            throw givenTwice(what, first, at);
        }
    }

    static BadInputException givenTwice(String what, Place first, Place second) {
        return new BadInputException(
                second, what + " is given twice, first at line " + first.line() + ", column " + first.column());
    }
}

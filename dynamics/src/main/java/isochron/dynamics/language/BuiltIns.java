package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that the language provides. */
final class BuiltIns {
    static final String DELAY = "delay";
    static final String NOISE = "noise";

    /** A state becomes an output and a parameter an input, beside these that every flow has. */
    static final Set<String> PORTS = Words.of("freq pitch reset lock ac");

    private static final Map<String, Operator> FUNCTIONS = functions();

    /** The functions whose names a text may not take. Any other gives way to the text's own use of its name. */
    private static final Set<String> RESERVED_FUNCTIONS =
            Words.of("sin cos tan atan atan2 tanh exp log sqrt abs sign min max floor mod pow ln arctan sgn");

    private static final Set<String> WORDS_IN_FORMULAS = Words.of("and or not then else in");

    private BuiltIns() {}

    static boolean isFunction(String name) {
        return FUNCTIONS.containsKey(name) || name.equals(DELAY);
    }

    static @Nullable Operator operator(String function) {
        return FUNCTIONS.get(function);
    }

    /** Whether a name means something without a definition. All but {@code t} and {@code e} may be in any case. */
    static boolean provides(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return name.equals("t")
                || name.equals("e")
                || isFunction(lower)
                || WORDS_IN_FORMULAS.contains(lower)
                || Set.of("pi", "force", NOISE).contains(lower);
    }

    /** Why a text may not define a name, if it may not. */
    static Optional<String> reservation(Token name) {
        if (Set.of("t", "pi", "force").contains(name.text())) {
            return Optional.of("given to every system");
        } else if (RESERVED_FUNCTIONS.contains(name.text())) {
            return Optional.of("a function");
        }
        return Form.startedBy(name).isPresent() || name.is("in")
                ? Optional.of("a word of the language")
                : Optional.empty();
    }

    private static Map<String, Operator> functions() {
        Map<String, Operator> functions = new LinkedHashMap<>();
        for (Operator operator : EnumSet.range(Operator.SIN, Operator.IF)) {
            functions.put(operator.name().toLowerCase(Locale.ROOT), operator);
        }
        functions.put("ln", Operator.LOG);
        functions.put("arctan", Operator.ATAN);
        functions.put("arcsin", Operator.ASIN);
        functions.put("arccos", Operator.ACOS);
        functions.put("heaviside", Operator.HEAV);
        functions.put("sgn", Operator.SIGN);
        return functions;
    }
}

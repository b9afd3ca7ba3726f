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

    /** Functions of mathematics that the language lacks, and how a text can define each. */
    private static final Map<String, String> MISSING = Words.pairs("""
            sec 1/cos(u) csc 1/sin(u) cosec 1/sin(u) coth 1/tanh(u) csch 1/sinh(u) erfc 1-erf(u) log2 log(u)/log(2)
            expm1 exp(u)-1 log1p log(1+u) asinh log(u+sqrt(u^2+1)) arcsinh log(u+sqrt(u^2+1)) acosh log(u+sqrt(u^2-1))
            arccosh log(u+sqrt(u^2-1)) atanh log((1+u)/(1-u))/2 arctanh log((1+u)/(1-u))/2 acot atan(1/u) sinc ...""");

    private BuiltIns() {}

    static boolean isMissing(String name) {
        return MISSING.containsKey(name.toLowerCase(Locale.ROOT));
    }

    /** The definition of a function that {@link #isMissing}. */
    static String definition(String name) {
        return name + "(u) = " + MISSING.get(name.toLowerCase(Locale.ROOT));
    }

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

package isochron.dynamics.code;

import isochron.dynamics.language.Equations;
import isochron.dynamics.language.Expression;
import java.util.stream.Stream;

/** Searches a system's formulas. */
public final class Subexpressions {
    private Subexpressions() {}

    /** Every node of the lets, the rules and what is heard. */
    public static Stream<Expression> of(Equations equations) {
        Stream<Expression> rules = equations.states().stream().map(Equations.State::rule);
        return Stream.concat(Stream.concat(equations.lets().stream(), rules), Stream.of(equations.out()))
                .flatMap(Subexpressions::of);
    }

    private static Stream<Expression> of(Expression formula) {
        return formula instanceof Expression.Apply apply
                ? Stream.concat(Stream.of(apply), apply.operands().stream().flatMap(Subexpressions::of))
                : Stream.of(formula);
    }
}

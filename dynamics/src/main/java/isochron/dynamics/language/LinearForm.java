package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A formula as an unknown times a sum, plus a sum without it. The terms stay as they were written. */
record LinearForm(List<Summand> factor, List<Summand> rest) {
    record Summand(boolean isNegative, Formula value) {
        Summand negated() {
            return new Summand(!isNegative, value);
        }
    }

    /** The value of an unknown at which two sides are equal. */
    static Formula solve(Formula left, Formula right, Token unknown) {
        if (left.is(unknown.text()) && !right.mentions(unknown::is)) {
            return right;
        }
        LinearForm difference = of(right, unknown).plus(of(left, unknown).negated());
        List<Summand> divisor = difference.factor;
        boolean isFlipped = divisor.get(0).isNegative;
        Formula above = sum((isFlipped ? difference : difference.negated()).rest, unknown);
        Formula below = sum((isFlipped ? difference.negated() : difference).factor, unknown);
        return below.is("1") ? above : Formula.chain(above, "/", below);
    }

    private static LinearForm of(Formula formula, Token unknown) {
        List<Formula> operands = formula.operands();
        if (formula.isSum()) {
            LinearForm sum = new LinearForm(new ArrayList<>(), new ArrayList<>());
            for (int i = 0; i < operands.size(); i++) {
                LinearForm term = of(operands.get(i), unknown);
                LinearForm signed = i > 0 && formula.operators().get(i - 1).is("-") ? term.negated() : term;
                sum.factor.addAll(signed.factor);
                sum.rest.addAll(signed.rest);
            }
            return sum;
        } else if (formula.isNegation()) {
            return of(operands.get(0), unknown).negated();
        } else if (!formula.mentions(unknown::is)) {
            return new LinearForm(List.of(), formula.is("0") ? List.of() : List.of(new Summand(false, formula)));
        } else if (formula.is(unknown.text())) {
            return new LinearForm(List.of(new Summand(false, Formula.of(unknown.as("1")))), List.of());
        }
        List<Integer> holders = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i).mentions(unknown::is)) {
                holders.add(i);
            }
        }
        int at = holders.isEmpty() ? 0 : holders.get(0);
        if (!formula.isProduct()
                || holders.size() != 1
                || (at > 0 && formula.operators().get(at - 1).is("/"))) {
            throw formula.first()
                    .error(
                            "this equation cannot be solved for " + unknown.shown(),
                            "The highest derivative may have a factor, but no power or function.");
        }
        LinearForm inner = of(operands.get(at), unknown);
        return new LinearForm(scaled(inner.factor, formula, at), scaled(inner.rest, formula, at));
    }

    /** A product with one operand replaced by a sum. */
    private static List<Summand> scaled(List<Summand> terms, Formula product, int at) {
        if (terms.isEmpty()) {
            return terms;
        }
        boolean isNegative = terms.size() == 1 && terms.get(0).isNegative;
        List<Formula> operands = new ArrayList<>(product.operands());
        List<Token> operators = new ArrayList<>(product.operators());
        operands.set(at, isNegative ? terms.get(0).value : sum(terms, product.token()));
        if (operands.get(at).is("1") && (at > 0 || operators.get(0).is("*"))) {
            operands.remove(at);
            operators.remove(Math.max(0, at - 1));
        }
        return List.of(new Summand(isNegative, Formula.chain(operands, operators)));
    }

    private static Formula sum(List<Summand> terms, Token place) {
        if (terms.isEmpty()) {
            return Formula.of(place.as("0"));
        }
        List<Formula> operands =
                new ArrayList<>(terms.stream().map(Summand::value).toList());
        if (terms.get(0).isNegative) {
            operands.set(0, negative(operands.get(0)));
        }
        return Formula.chain(
                operands,
                terms.stream()
                        .skip(1)
                        .map(term -> place.as(term.isNegative ? "-" : "+"))
                        .toList());
    }

    private static Formula negative(Formula value) {
        if (!value.isProduct()) {
            return value.isNegation()
                    ? value.operands().get(0)
                    : Formula.prefix(value.first().as("-"), value);
        }
        List<Formula> operands = new ArrayList<>(value.operands());
        operands.set(0, negative(operands.get(0)));
        return Formula.chain(operands, value.operators());
    }

    private LinearForm plus(LinearForm other) {
        return new LinearForm(
                Stream.concat(other.factor.stream(), factor.stream()).toList(),
                Stream.concat(rest.stream(), other.rest.stream()).toList());
    }

    private LinearForm negated() {
        return new LinearForm(
                factor.stream().map(Summand::negated).toList(),
                rest.stream().map(Summand::negated).toList());
    }
}

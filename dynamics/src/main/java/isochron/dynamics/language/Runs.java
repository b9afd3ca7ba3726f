package isochron.dynamics.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Decides whether a run of letters that the text does not define is a product, as {@code xy} is, or one name, as {@code gL}. */
final class Runs {
    /** A longer run is a name, which bounds the search. */
    static final int MAX_LETTERS = 10;

    /** Those that are written on to their neighbours, as in {@code Asinθ}. In {@code Vmax}, max is a subscript. */
    private static final Set<String> FUNCTIONS = Words.of("sin cos tan sinh cosh tanh exp ln log sgn");

    private final Predicate<String> isKnown;
    private final Predicate<String> isMoving;
    private final boolean isLatex;

    /** {@code isMoving} holds for the states, the time and a function's arguments. */
    Runs(Predicate<String> isKnown, Predicate<String> isMoving, boolean isLatex) {
        this.isKnown = isKnown;
        this.isMoving = isMoving;
        this.isLatex = isLatex;
    }

    /**
     * The factors, if the run is a product.
     *
     * @param isBesideStar whether it has a {@code *} on either side, as a name in a program has
     */
    Optional<List<String>> factors(String run, boolean isBesideStar) {
        List<String> letters = Letters.of(run);
        if (letters.size() == 1 || letters.size() > MAX_LETTERS) {
            return Optional.empty();
        }
        List<String> factors = cheapest(letters);
        return factors.stream().allMatch(this::isExplained) || (!isBesideStar && isPlausible(factors))
                ? Optional.of(factors)
                : Optional.empty();
    }

    boolean isExplained(String factor) {
        return isKnown.test(factor) || FUNCTIONS.contains(factor);
    }

    /** The cut that leaves the fewest letters unexplained, and then has the fewest factors. */
    private List<String> cheapest(List<String> letters) {
        List<List<String>> best = new ArrayList<>(List.of(List.of()));
        for (int end = 1; end <= letters.size(); end++) {
            List<String> cheapest = List.of();
            for (int start = 0; start < end; start++) {
                List<String> factors = new ArrayList<>(best.get(start));
                factors.add(String.join("", letters.subList(start, end)));
                boolean isFactor = start == end - 1 || isExplained(factors.get(factors.size() - 1));
                cheapest = isFactor && (cheapest.isEmpty() || cost(factors) < cost(cheapest)) ? factors : cheapest;
            }
            best.add(cheapest);
        }
        return best.get(letters.size());
    }

    private int cost(List<String> factors) {
        return factors.stream()
                .mapToInt(factor -> isExplained(factor) ? 1 : MAX_LETTERS + 1)
                .sum();
    }

    /** Papers put coefficients before states, and a capital before small letters is mostly a name, such as Cm or Iext. */
    private boolean isPlausible(List<String> factors) {
        List<String> unknown = factors.stream()
                .filter(each -> !isExplained(each) && !Letters.isGreek(each))
                .toList();
        String last = factors.get(factors.size() - 1);
        boolean endsMoving = isMoving.test(last) || FUNCTIONS.contains(last);
        boolean isWordLike = String.join("", factors).matches("\\p{Lu}[a-t]\\p{Ll}*|\\p{L}*(?:max|min|ext|inf)")
                && factors.stream().noneMatch(each -> Letters.isGreek(each) || FUNCTIONS.contains(each));
        if (isLatex && factors.size() <= 3 && !isWordLike) {
            return true;
        }
        int firstMoving = 0;
        while (firstMoving < factors.size()
                && !isMoving.test(factors.get(firstMoving))
                && !FUNCTIONS.contains(factors.get(firstMoving))) {
            firstMoving++;
        }
        boolean hasCoefficientsFirst = factors.subList(firstMoving, factors.size()).stream()
                .allMatch(each -> isExplained(each)
                        || Letters.isGreek(each)
                        || FUNCTIONS.stream().anyMatch(factors::contains));
        boolean isLastDistinct = last.matches("[u-z\\p{Lu}].*") || Letters.isGreek(last) || FUNCTIONS.contains(last);
        return unknown.isEmpty()
                || (endsMoving && hasCoefficientsFirst && !isWordLike && unknown.size() <= (isLastDistinct ? 2 : 1));
    }
}

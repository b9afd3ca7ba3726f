package isochron.dynamics.language;

/**
 * A formula, with what the parser needs to know of it without walking it.
 *
 * @param depth the nodes on its longest branch
 * @param moving whether it depends on a state, on time or on the force
 */
record Term(Expression expression, int depth, boolean moving) {
    static Term constant(double value) {
        return new Term(new Expression.Constant(value), 1, false);
    }

    static Term moving(Expression leaf) {
        return new Term(leaf, 1, true);
    }
}

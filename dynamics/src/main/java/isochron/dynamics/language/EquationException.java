package isochron.dynamics.language;

/** What is wrong with the text of a system, and where. */
public final class EquationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int column;
    private final String problem;
    private final String hint;

    EquationException(int line, int column, String problem, String hint) {
        super("line " + line + ", column " + column + ": " + problem + ". " + hint);
        this.line = line;
        this.column = column;
        this.problem = problem;
        this.hint = hint;
    }

    /** The line, from 1. */
    public int line() {
        return line;
    }

    /** The column in the text as it was given, from 1. */
    public int column() {
        return column;
    }

    /** What is wrong, without a full stop. */
    public String problem() {
        return problem;
    }

    /** A sentence on what to do about it. */
    public String hint() {
        return hint;
    }
}

package isochron.engine.tuning;

import java.util.List;
import java.util.stream.IntStream;

/** The steps of a scale, which repeat at its last one: the content of a {@code .scl} file. Immutable. */
public final class Scale {
    public static final Scale TWELVE_EQUAL =
            new Scale("", IntStream.rangeClosed(1, 12).mapToDouble(i -> 100 * i).toArray());

    static final int MAX_NOTES = 100_000;

    private final String description;

    /** Degrees 1 and up. Degree 0, at 0 cents, is implied. */
    private final double[] cents;

    private Scale(String description, double[] cents) {
        this.description = description;
        this.cents = cents;
    }

    /**
     * Reads the text of a {@code .scl} file.
     *
     * @throws ScalaException if it is not one
     */
    public static Scale parse(String text) {
        List<ScalaLine> lines = ScalaLine.of(text);
        int countAt = startsWithCount(lines) ? 0 : 1;
        if (lines.size() <= countAt) {
            throw new ScalaException(
                    lines.isEmpty() ? 1 : lines.get(0).number(),
                    "a scale has a description, then the number of its notes, then the notes; the number is missing");
        }
        ScalaLine countLine = lines.get(countAt);
        int count = countLine.integer("the number of notes", 1, MAX_NOTES);
        double[] cents = lines.stream()
                .skip(countAt + 1L)
                .limit(count)
                .mapToDouble(Scale::interval)
                .toArray();
        if (cents.length < count) {
            throw new ScalaException(
                    lines.get(lines.size() - 1).number(),
                    "the scale ends after " + cents.length + " notes, but line " + countLine.number() + " promises "
                            + count);
        }
        return new Scale(countAt == 0 ? count + " notes" : lines.get(0).text(), cents);
    }

    /** What the file calls the scale. */
    public String description() {
        return description;
    }

    /** The notes in one period. */
    public int size() {
        return cents.length;
    }

    /** How far any degree, in any period, lies above degree 0. */
    public double cents(int degree) {
        int step = Math.floorMod(degree, size());
        return Math.floorDiv(degree, size()) * cents[size() - 1] + (step == 0 ? 0 : cents[step - 1]);
    }

    /**
     * Whether the description is empty. The format writes that as an empty line, but mail and editors both add and drop
     * those, and a description may itself begin with a number.
     */
    private static boolean startsWithCount(List<ScalaLine> lines) {
        if (lines.isEmpty() || lines.get(0).integer().isEmpty()) {
            return false;
        }
        ScalaLine first = lines.get(0);
        if (lines.size() < 2 || lines.get(1).integer().isEmpty()) {
            return first.followsBlank() || first.isOnlyValue();
        }
        boolean onlySecondCounts = lines.get(1).integer().orElseThrow() == lines.size() - 2
                && first.integer().orElseThrow() != lines.size() - 1;
        return first.followsBlank() && first.isOnlyValue() && !onlySecondCounts;
    }

    /** A value with a point is in cents. Any other is a ratio, whose denominator may be left out. */
    private static double interval(ScalaLine line) {
        String value = line.value();
        int slash = value.indexOf('/');
        double cents;
        if (value.contains(".")) {
            cents = ScalaLine.decimal(value);
        } else {
            double above = ScalaLine.decimal(slash < 0 ? value : value.substring(0, slash));
            double below = slash < 0 ? 1 : ScalaLine.decimal(value.substring(slash + 1));
            cents = 1200 * (Math.log(above) - Math.log(below)) / Math.log(2);
        }
        if (!Double.isFinite(cents)) {
            throw line.isNot("a note: cents such as 701.955, or a positive ratio such as 3/2");
        }
        return cents;
    }
}

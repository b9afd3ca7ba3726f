package isochron.app.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** Short forms of numbers, for axes and readouts. */
public final class Labels {
    private Labels() {}

    /** At most so many significant digits, with no trailing zeros and a true minus sign. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? plain(value, digits).replace('-', '−') : "–";
    }

    /** As {@link #rounded}, in the characters that one would type. */
    public static String plain(double value, int digits) {
        BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits));
        return Math.abs(value) < 1e-12 ? "0" : number.stripTrailingZeros().toPlainString();
    }

    /** For an axis: 20000 is {@code 20k}. */
    public static String tick(double value) {
        return Math.abs(value) >= 1000 ? rounded(value / 1000, 5) + "k" : rounded(value, 5);
    }

    /** Three digits, or more before the point, and the unit if there is one. */
    public static String withUnit(double value, String unit) {
        int digits = Math.abs(value) < 1000 ? 3 : (int) Math.log10(Math.abs(value)) + 1;
        return (rounded(value, Double.isFinite(value) ? digits : 1) + " " + unit).strip();
    }
}

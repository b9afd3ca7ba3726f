package isochron.app.editor.model;

import isochron.api.Input;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Values as a musician reads them. */
public final class Numbers {
    private static final int SHOWN_DIGITS = 4;

    private Numbers() {}

    /** A value in a few digits with its unit, such as "261.6 Hz", "1.2 kHz" or "20 ms". */
    public static String format(double value, String unit) {
        double size = Math.abs(rounded(value, SHOWN_DIGITS));
        if (unit.equals("Hz") && size >= 1000) {
            return digits(value / 1000, 3) + " kHz";
        }
        if (unit.equals("s") && size > 0 && size < 1) {
            return digits(value * 1000, 3) + " ms";
        }
        String number = digits(value, size < 1 ? SHOWN_DIGITS - 1 : SHOWN_DIGITS);
        return unit.isEmpty() ? number : number + " " + unit;
    }

    /** A value in full, to be edited. */
    public static String exact(double value) {
        return digits(value, 10);
    }

    /** The value of a knob at a position, without digits that are finer than the hand that turned it. */
    static double atPosition(Input input, double position) {
        double value = input.valueAt(position);
        if (input.taper() == Input.Taper.LINEAR) {
            int decimals = SHOWN_DIGITS - (int) Math.ceil(Math.log10(input.max() - input.min()));
            value = BigDecimal.valueOf(value)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .doubleValue();
        } else if (input.taper() == Input.Taper.EXPONENTIAL) {
            value = rounded(value, SHOWN_DIGITS);
        }
        return Math.max(input.min(), Math.min(input.max(), value));
    }

    public static double rounded(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    private static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-6 && size < 1e9) ? decimal.toPlainString() : decimal.toString();
    }
}

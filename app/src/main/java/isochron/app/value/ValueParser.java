package isochron.app.value;

import isochron.api.Setting;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Values as a musician types them. */
public final class ValueParser {
    private static final String DECIMAL = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern QUANTITY = Pattern.compile("(" + DECIMAL + ")(?:/(" + DECIMAL + "))?(.*)");
    private static final Pattern NOTE = Pattern.compile("([A-Ga-g])([#♯b♭]?)(-?\\d)");

    /** The letters of the notes, each at its number of semitones above C. */
    private static final String SCALE = "C D EF G A B";

    /** The size of each unit of pitch, by the names that knobs have and that users type. */
    private static final Map<String, Integer> CENTS =
            Map.of("oct", 1200, "st", 100, "semitones", 100, "ct", 1, "cents", 1);

    private static final int CONCERT_A = 69;
    private static final double CONCERT_A_HZ = 440;

    private ValueParser() {}

    /**
     * Reads {@code 440}, {@code 1.2k}, {@code 0,5}, {@code 3/2}, {@code 20 ms}, {@code 50%}, {@code -6 dB}, {@code 7 st}, or
     * a note such as {@code A4} where the unit is one of pitch.
     */
    public static OptionalDouble parse(String text, String unit) {
        String plain = text.replaceAll("[\\s\\p{Z}]", "").replace('−', '-').replace(',', '.');
        Matcher note = NOTE.matcher(plain);
        if (note.matches()) {
            return pitch(note, unit);
        }
        Matcher quantity = QUANTITY.matcher(plain);
        if (!quantity.matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(quantity.group(1));
        if (quantity.group(2) != null) {
            value /= Double.parseDouble(quantity.group(2));
        }
        value = scaled(value, quantity.group(3).toLowerCase(Locale.ROOT), unit.toLowerCase(Locale.ROOT));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** What to say of a text that {@link #parse} does not take. */
    public static String refusal(String text, String unit) {
        String examples =
                switch (unit) {
                    case "Hz" -> "440, 1.2k or A4";
                    case "s" -> "0.5 or 20ms";
                    default -> "2, 0.5 or 3/2";
                };
        return SafeText.quoted(text) + " is not a number" + (unit.isEmpty() ? "" : " in " + unit) + ", like "
                + examples;
    }

    /** A typed value in the form that a setting reads. Only numbers change. */
    public static String textFor(Setting<?> setting, String text) {
        boolean isNumber = setting instanceof Setting.Decimal || setting instanceof Setting.Count;
        OptionalDouble value = isNumber ? parse(text, "") : OptionalDouble.empty();
        return value.isEmpty()
                ? text
                : BigDecimal.valueOf(value.getAsDouble()).stripTrailingZeros().toPlainString();
    }

    private static double scaled(double value, String suffix, String unit) {
        if (suffix.isEmpty() || suffix.equals(unit)) {
            return value;
        }
        if (suffix.equals("k") || suffix.equals("k" + unit)) {
            return value * 1000;
        }
        if (suffix.equals("m") || suffix.equals("m" + unit)) {
            return value / 1000;
        }
        if (CENTS.containsKey(suffix) && CENTS.containsKey(unit)) {
            return value * CENTS.get(suffix) / CENTS.get(unit);
        }
        return switch (suffix) {
            case "%" -> value / 100;
            case "db" -> unit.isEmpty() ? Math.pow(10, value / 20) : Double.NaN;

            default -> Double.NaN;
        };
    }

    private static OptionalDouble pitch(Matcher name, String unit) {
        int accidental = name.group(2).isEmpty() ? 0 : "#♯".contains(name.group(2)) ? 1 : -1;
        int note = 12 * (Integer.parseInt(name.group(3)) + 1)
                + SCALE.indexOf(name.group(1).toUpperCase(Locale.ROOT))
                + accidental;
        return switch (unit) {
            case "Hz" -> OptionalDouble.of(CONCERT_A_HZ * Math.pow(2, (note - CONCERT_A) / 12.0));
            case "oct" -> OptionalDouble.of((note - Midi.MIDDLE_C) / 12.0);
            case "st", "semitones" -> OptionalDouble.of(note - Midi.MIDDLE_C);
            default -> OptionalDouble.empty();
        };
    }
}

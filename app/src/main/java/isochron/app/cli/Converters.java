package isochron.app.cli;

import isochron.app.value.ValueParser;
import isochron.engine.io.SafeText;
import isochron.engine.midi.Midi;
import java.util.OptionalDouble;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers of options as the editor's knobs read theirs. */
final class Converters {
    private Converters() {}

    static double decimal(String text) {
        return parsed(text, "", "a number, like 0.5, 1.2k or 3/2");
    }

    static int whole(String text) {
        return whole(text, "", "a whole number, like 64");
    }

    private static int whole(String text, String unit, String wanted) {
        double value = parsed(text, unit, wanted);
        if (!(Math.abs(value - Math.rint(value)) < 1e-6)) {
            throw refusal(text, wanted);
        } else if (Math.abs(value) > Integer.MAX_VALUE) {
            throw new TypeConversionException(SafeText.quoted(text) + " is too large");
        }
        return (int) Math.rint(value);
    }

    /** What a script prints for a sum that failed passes, so that the option's own check can say what its range is. */
    private static double parsed(String text, String unit, String wanted) {
        return text.matches("NaN|-?Infinity")
                ? Double.parseDouble(text)
                : ValueParser.parse(text, unit).orElseThrow(() -> refusal(text, wanted));
    }

    private static TypeConversionException refusal(String text, String wanted) {
        return new TypeConversionException(SafeText.quoted(text) + " is not " + wanted);
    }

    static final class Seconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parsed(text, "s", "a time, like 2.5 or 500ms");
        }
    }

    static final class Rate implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return whole(text, "Hz", "a rate in whole Hz, like 48000 or 44.1k");
        }
    }

    static final class Note implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            OptionalDouble semitones =
                    text.strip().matches("[A-Ga-g].*") ? ValueParser.parse(text, "st") : OptionalDouble.empty();
            return semitones.isPresent()
                    ? Midi.MIDDLE_C + (int) semitones.getAsDouble()
                    : whole(text, "", "a note, like 60, A4 or F#3");
        }
    }
}

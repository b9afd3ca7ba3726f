package isochron.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What cannot be modulated: a choice, a switch, a count, a number, a text or a list of points. Changing one makes a new
 * {@link Processor}. Immutable. Threads: any.
 *
 * @param <T> the value as a module reads it
 */
public sealed interface Setting<T> extends Part {
    /** The name in patch files. */
    String name();

    /** One line for a tooltip; may be empty. */
    String help();

    /** The value until someone changes it, in the form in which {@link Settings} stores it. */
    Object initial();

    /**
     * Interprets a stored value. Quoted numbers and another letter case are accepted.
     *
     * @throws SettingException if the value does not fit
     */
    T read(Object stored);

    /** One of several words, starting at the first. */
    static Choice choice(String name, String... options) {
        return new Choice(name, List.of(options), options[0], "");
    }

    /** On or off. */
    static Toggle toggle(String name, boolean initial) {
        return new Toggle(name, initial, "");
    }

    /** A whole number, starting at {@code min}. */
    static Count count(String name, int min, int max) {
        return new Count(name, min, max, min, "");
    }

    /** A real number, starting at {@code min}. */
    static Decimal decimal(String name, double min, double max) {
        return new Decimal(name, min, max, min, "");
    }

    /** A text of any number of lines. */
    static Text text(String name, String initial) {
        return new Text(name, initial, List.of(), "", "");
    }

    /** A list of points, or the name of a preset list, starting at the first preset. */
    static Points points(String name, int min, int max, List<Preset<List<Point>>> presets) {
        return new Points(name, min, max, presets, "");
    }

    /** A ready-made value with a name. Threads: any. */
    record Preset<V>(String name, V value) {}

    /** One of several words. Threads: any. */
    record Choice(String name, List<String> options, String initial, String help) implements Setting<String> {
        /** Checks the name and that the initial value is an option. */
        public Choice {
            name = NameRules.part(name);
            options = List.copyOf(options);
            if (!options.contains(initial)) {
                throw new IllegalArgumentException(name + ": " + initial + " is not one of " + options);
            }
        }

        /** Sets the initial option. */
        public Choice startingAt(String option) {
            return new Choice(name, options, option, help);
        }

        /** Sets the tooltip. */
        public Choice help(String text) {
            return new Choice(name, options, initial, text);
        }

        @Override
        public String read(Object stored) {
            String word = StoredValues.word(stored);
            return options.stream()
                    .filter(word::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> StoredValues.unfit(name, stored, "one of " + String.join(", ", options)));
        }
    }

    /** On or off. Threads: any. */
    record Toggle(String name, Boolean initial, String help) implements Setting<Boolean> {
        /** Checks the name. */
        public Toggle {
            name = NameRules.part(name);
        }

        /** Sets the tooltip. */
        public Toggle help(String text) {
            return new Toggle(name, initial, text);
        }

        @Override
        public Boolean read(Object stored) {
            return switch (StoredValues.word(stored).toLowerCase(Locale.ROOT)) {
                case "true", "on", "yes", "1" -> true;
                case "false", "off", "no", "0" -> false;
                default -> throw StoredValues.unfit(name, stored, "true or false");
            };
        }
    }

    /** A whole number from {@code min} to {@code max}. Threads: any. */
    record Count(String name, int min, int max, Integer initial, String help) implements Setting<Integer> {
        /** Checks the name. */
        public Count {
            name = NameRules.part(name);
        }

        /** Sets the initial value. */
        public Count startingAt(int value) {
            return new Count(name, min, max, value, help);
        }

        /** Sets the tooltip. */
        public Count help(String text) {
            return new Count(name, min, max, initial, text);
        }

        @Override
        public Integer read(Object stored) {
            double value = StoredValues.number(stored);
            if (!(value >= min && value <= max && value == Math.rint(value))) {
                throw StoredValues.unfit(name, stored, "a whole number from " + min + " to " + max);
            }
            return (int) value;
        }
    }

    /** A real number from {@code min} to {@code max}. Threads: any. */
    record Decimal(String name, double min, double max, Double initial, String help) implements Setting<Double> {
        /** Checks the name. */
        public Decimal {
            name = NameRules.part(name);
        }

        /** Sets the initial value. */
        public Decimal startingAt(double value) {
            return new Decimal(name, min, max, value, help);
        }

        /** Sets the tooltip. */
        public Decimal help(String text) {
            return new Decimal(name, min, max, initial, text);
        }

        @Override
        public Double read(Object stored) {
            double value = StoredValues.number(stored);
            if (!(value >= min && value <= max)) {
                throw StoredValues.unfit(
                        name, stored, "a number from " + StoredValues.word(min) + " to " + StoredValues.word(max));
            }
            return value;
        }
    }

    /**
     * A text. The module checks it in {@link ModuleType#spec}. Threads: any.
     *
     * @param examples texts that the editor offers in a menu
     * @param fileExtension if not empty, the editor offers to take the text from a file of this kind
     */
    record Text(String name, String initial, List<Preset<String>> examples, String fileExtension, String help)
            implements Setting<String> {
        /** Checks the name. */
        public Text {
            name = NameRules.part(name);
            examples = List.copyOf(examples);
        }

        /** Sets the examples. */
        public Text withExamples(List<Preset<String>> texts) {
            return new Text(name, initial, texts, fileExtension, help);
        }

        /** Says that the text usually comes from a file with this extension, given without the dot. */
        public Text fromFile(String extension) {
            return new Text(name, initial, examples, extension, help);
        }

        /** Sets the tooltip. */
        public Text help(String text) {
            return new Text(name, initial, examples, fileExtension, text);
        }

        @Override
        public String read(Object stored) {
            if (stored instanceof String text) {
                return text;
            }
            throw StoredValues.unfit(name, stored, "a text in quotes");
        }
    }

    /** From {@code min} to {@code max} points, stored as {@code [[x, y], ...]} or as a preset's name. Threads: any. */
    record Points(String name, int min, int max, List<Preset<List<Point>>> presets, String help)
            implements Setting<List<Point>> {
        /** Checks the name, and that there is a preset to start at. */
        public Points {
            name = NameRules.part(name);
            presets = List.copyOf(presets);
            if (presets.isEmpty()) {
                throw new IllegalArgumentException(name + ": it needs a preset to start at");
            }
        }

        /** Sets the tooltip. */
        public Points help(String text) {
            return new Points(name, min, max, presets, text);
        }

        @Override
        public String initial() {
            return presets.get(0).name();
        }

        @Override
        public List<Point> read(Object stored) {
            if (!(stored instanceof List<?> pairs)) {
                return presets.stream()
                        .filter(preset -> preset.name().equalsIgnoreCase(StoredValues.word(stored)))
                        .findFirst()
                        .orElseThrow(() -> unfit(stored))
                        .value();
            }
            if (pairs.size() < min || pairs.size() > max) {
                throw unfit("a list of " + pairs.size());
            }
            List<Point> points = new ArrayList<>();
            for (Object pair : pairs) {
                points.add(StoredValues.point(pair).orElseThrow(() -> unfit(pair)));
            }
            return List.copyOf(points);
        }

        private SettingException unfit(Object stored) {
            List<String> names = presets.stream().map(Preset::name).toList();
            return StoredValues.unfit(
                    name, stored, min + " to " + max + " points [x, y], or one of " + String.join(", ", names));
        }
    }
}

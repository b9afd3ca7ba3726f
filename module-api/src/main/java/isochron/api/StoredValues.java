package isochron.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts between what a patch file can hold and what a {@link Setting} reads. */
final class StoredValues {
    private static final int LONGEST_QUOTE = 60;

    private StoredValues() {}

    /** An immutable copy in which every number is a {@code Double} and every point a pair. */
    static @Nullable Object normalized(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        } else if (value instanceof Point point) {
            return List.of(point.x(), point.y());
        } else if (value instanceof List<?> list) {
            return list.stream().map(StoredValues::normalized).toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(String.valueOf(key), normalized(item)));
            return Collections.unmodifiableMap(copy);
        }
        return value;
    }

    static String word(@Nullable Object stored) {
        if (stored instanceof Double number && number == (double) number.longValue()) {
            return Long.toString(number.longValue());
        }
        return String.valueOf(stored).strip();
    }

    /** The number, or NaN if it is none. */
    static double number(@Nullable Object stored) {
        if (stored instanceof Number number) {
            return number.doubleValue();
        }
        try {
            return Double.parseDouble(word(stored));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    static Optional<Point> point(@Nullable Object stored) {
        if (stored instanceof List<?> pair && pair.size() == 2) {
            double x = number(pair.get(0));
            double y = number(pair.get(1));
            if (Math.abs(x) <= Input.UNLIMITED && Math.abs(y) <= Input.UNLIMITED) {
                return Optional.of(new Point(x, y));
            }
        }
        return Optional.empty();
    }

    static SettingException unfit(String setting, @Nullable Object stored, String expected) {
        String found = word(stored);
        if (found.length() > LONGEST_QUOTE) {
            found = found.substring(0, LONGEST_QUOTE) + "...";
        }
        return new SettingException(setting, "expected " + expected + ", but found " + found);
    }
}

package isochron.classic.dsp;

import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import java.util.Arrays;
import java.util.Locale;

/** Settings whose options are the constants of an enum: {@code UP_DOWN} is stored as {@code up-down}. */
public final class Choices {
    private Choices() {}

    /** A choice among the constants, starting at the first. */
    public static Setting.Choice of(String name, Enum<?>[] constants) {
        return Setting.choice(name, Arrays.stream(constants).map(Choices::word).toArray(String[]::new));
    }

    /** The constant that is chosen. */
    public static <E extends Enum<E>> E chosen(Setup setup, Setting.Choice choice, E[] constants) {
        return chosen(setup.settings(), choice, constants);
    }

    public static <E extends Enum<E>> E chosen(Settings settings, Setting.Choice choice, E[] constants) {
        return constants[choice.options().indexOf(settings.get(choice))];
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

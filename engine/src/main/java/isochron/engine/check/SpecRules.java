package isochron.engine.check;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.api.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a spec must be, beyond what {@link ModuleSpec} refuses by itself. */
final class SpecRules {
    private SpecRules() {}

    static List<String> faults(ModuleType type, Settings settings) {
        ModuleSpec spec = type.spec(settings);
        List<String> faults = new ArrayList<>();
        if (spec.name().isBlank()) {
            faults.add("it has no name");
        }
        if (spec.outputs().isEmpty() && !spec.alwaysRuns()) {
            faults.add("it has no output and is not alwaysRunning(), so it would never run");
        }
        if (!type.migrate(settings).equals(settings)) {
            faults.add("migrate changes settings that are current");
        }
        spec.displays().stream()
                .flatMap(SpecRules::ports)
                .filter(port -> port instanceof Input
                        ? spec.input(port.name()).isEmpty()
                        : spec.output(port.name()).isEmpty())
                .forEach(port -> faults.add("a display shows \"" + port + "\", which is not in the spec"));
        for (Setting<?> setting : spec.settings()) {
            for (Object value : values(setting)) {
                try {
                    Settings changed = settings.with(setting.name(), value);
                    changed.get(setting);
                    if (!type.spec(changed).type().equals(spec.type())) {
                        faults.add("its type changes with the setting " + setting.name());
                    }
                } catch (RuntimeException e) {
                    faults.add("it refuses its own value " + value + " of " + setting.name() + ": " + e.getMessage());
                }
            }
        }
        return faults;
    }

    /** The values that the editor offers. */
    private static List<?> values(Setting<?> setting) {
        if (setting instanceof Setting.Choice choice) {
            return choice.options();
        } else if (setting instanceof Setting.Toggle) {
            return List.of(true, false);
        } else if (setting instanceof Setting.Count count) {
            return List.of(count.min(), count.initial(), count.max());
        } else if (setting instanceof Setting.Text text && !text.examples().isEmpty()) {
            return text.examples().stream().map(Setting.Preset::value).toList();
        }
        return List.of(setting.initial());
    }

    private static Stream<? extends Port> ports(Display display) {
        if (display instanceof Display.Portrait portrait) {
            return Stream.of(portrait.x(), portrait.y());
        } else if (display instanceof Display.Scope scope) {
            return Stream.of(scope.output());
        } else if (display instanceof Display.Meter meter) {
            return Stream.of(meter.output());
        } else if (display instanceof Display.Steps steps) {
            Stream<Port> inputs = Stream.concat(steps.values().stream(), steps.gates().stream());
            return Stream.concat(inputs, Stream.<Output>of(steps.position()));
        }
        return Stream.empty();
    }
}

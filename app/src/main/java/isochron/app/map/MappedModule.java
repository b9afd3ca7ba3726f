package isochron.app.map;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.api.SignalKind;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** A module taken out of its patch to be mapped, and what makes a good first map of it. */
public final class MappedModule {
    static final String ID = "mapped";

    /** The rate of Essl's figures. */
    private static final double USUAL_RATE = 44_100;

    private static final double LOWEST_RATE = 8_000;

    /** The setting by which an iterated map names its steps a second. */
    private static final String CLOCK = "clock";

    private static final Set<Category> OFTEN_NOISY = Set.of(Category.CHAOS, Category.PHASES, Category.LOOPS);

    private static final Set<Category> SOUND_SHAPING = Set.of(
            Category.CYCLES,
            Category.CHAOS,
            Category.PHASES,
            Category.LOOPS,
            Category.OSCILLATORS,
            Category.FILTERS,
            Category.SHAPERS);

    private final PatchModule module;
    private final Catalog catalog;
    private final ModuleSpec spec;

    /**
     * Takes a module with its knobs and settings.
     *
     * @throws IllegalArgumentException with words for the user, if it cannot be played or has too few ports
     */
    public MappedModule(PatchModule module, Catalog catalog) {
        this.module =
                module.withId(ID).withTitle("").movedTo(null).withMidi(Map.of()).withBypassed(false);
        this.catalog = catalog;
        Circuit alone = Circuit.of(Patch.EMPTY.add(this.module), catalog);
        spec = alone.spec(ID)
                .orElseThrow(() -> new IllegalArgumentException(alone.problems().stream()
                        .map(Problem::message)
                        .findFirst()
                        .orElse(module.type() + " cannot be played")));
        if (!suits(spec)) {
            throw new IllegalArgumentException("a map needs a module with two inputs and an output");
        }
    }

    /** Whether a module has the ports that a map needs. */
    public static boolean suits(ModuleSpec spec) {
        return spec.inputs().size() >= 2 && !spec.outputs().isEmpty();
    }

    /** Whether a map is likely to tell something: the module makes or colours sound, and has two knobs to do it with. */
    public static boolean isWorthShowing(ModuleSpec spec) {
        return suits(spec)
                && SOUND_SHAPING.contains(spec.category())
                && spec.inputs().stream().filter(Input::hasKnob).count() >= 2;
    }

    public ModuleSpec spec() {
        return spec;
    }

    /** Whether the module is a map that steps at a clock of its own, fast enough to serve as a sample rate. */
    public boolean isIterated() {
        return clock().orElse(0) >= LOWEST_RATE;
    }

    /** The inputs, those that are most worth mapping first. An iterated map starts with the plane of its tongues. */
    public List<Input> inputsByInterest() {
        List<Input> inputs = new ArrayList<>(spec.inputs());
        inputs.sort(Comparator.comparingInt(input -> {
            if (input.name().equals(Input.FREQ.name())) {
                return isIterated() && spec.category() == Category.LOOPS ? 0 : 2;
            }
            return !input.hasKnob() ? 4 : input.kind() == SignalKind.PITCH ? 3 : 1;
        }));
        return inputs;
    }

    /** The usual axis for an input. The frequency of an iterated map goes once round, from 0 to its clock. */
    public MapAxis axis(Input input) {
        OptionalDouble clock = clock();
        return input.name().equals(Input.FREQ.name()) && clock.isPresent() && input.lowerLimit() <= 0
                ? MapAxis.over(input, 0, Math.min(clock.getAsDouble(), input.upperLimit()))
                : MapAxis.of(input);
    }

    public MapMeasure usualMeasure() {
        if (OFTEN_NOISY.contains(spec.category())) {
            return MapMeasure.SPARSITY;
        }
        if (usualOutput().kind() == SignalKind.AUDIO) {
            return MapMeasure.BRIGHTNESS;
        }
        return spec.input("gate").isPresent() ? MapMeasure.ATTACK : MapMeasure.AMPLITUDE;
    }

    public Output usualOutput() {
        return spec.output(Output.OUT.name()).orElse(spec.outputs().get(0));
    }

    PatchModule module() {
        return module;
    }

    Catalog catalog() {
        return catalog;
    }

    /** An iterated map is heard at its own clock, where its output is the recurrence itself. */
    double sampleRate() {
        return isIterated() ? clock().orElseThrow() : USUAL_RATE;
    }

    private OptionalDouble clock() {
        for (Setting<?> setting : spec.settings()) {
            if (setting.name().equals(CLOCK)
                    && module.settings().get(setting) instanceof Number hz
                    && hz.doubleValue() > 0) {
                return OptionalDouble.of(hz.doubleValue());
            }
        }
        return OptionalDouble.empty();
    }
}

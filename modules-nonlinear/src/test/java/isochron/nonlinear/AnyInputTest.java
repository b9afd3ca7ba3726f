package isochron.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.SignalKind;
import isochron.engine.catalog.Catalog;
import isochron.testing.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every module, under several of its settings, is given wild signals on all inputs at once, and then ordinary
 * ones. The property {@code isochron.seeds} runs more seeds, and more settings.
 */
class AnyInputTest {
    private static final int SEEDS = Integer.getInteger("isochron.seeds", 1);
    private static final int VARIANTS = 6 * SEEDS;
    private static final int VOICES = 2;
    private static final double WILD_SECONDS = 0.15;
    private static final double END_SECONDS = 0.6;
    private static final double LISTEN_SECONDS = 0.3;

    /** The defaults, and then every switch flipped and every choice moved on, a few times. */
    static Stream<Arguments> modules() {
        return Catalog.builtIn().entries().stream()
                .map(Catalog.Entry::spec)
                .filter(spec -> !spec.inputs().isEmpty() && !spec.outputs().isEmpty())
                .flatMap(spec -> IntStream.range(0, VARIANTS)
                        .mapToObj(variant -> variant(spec, variant))
                        .distinct()
                        .map(settings -> Arguments.of(spec.type(), settings)));
    }

    private static Settings variant(ModuleSpec spec, int number) {
        Settings settings = Settings.NONE;
        for (Setting<?> setting : number == 0 ? List.<Setting<?>>of() : spec.settings()) {
            if (setting instanceof Setting.Toggle toggle) {
                settings = settings.with(toggle.name(), !toggle.initial());
            } else if (setting instanceof Setting.Choice choice) {
                List<String> others = new ArrayList<>(choice.options());
                others.remove(choice.initial());
                settings = settings.with(choice.name(), others.get((number - 1) % others.size()));
            }
        }
        return settings;
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("modules")
    @Tag("long")
    void itStaysBoundedAndSoundsAgain(String type, Settings settings) {
        ModuleSpec spec = Catalog.builtIn().find(type).orElseThrow().type().spec(settings);

        List<List<float[]>> calm = play(spec, settings, null);
        for (int seed = 0; seed < SEEDS; seed++) {
            List<List<float[]>> shaken = play(spec, settings, new Random((type + settings).hashCode() + seed));
            for (int i = 0; i < calm.size(); i++) {
                Output output = spec.outputs().get(i);

                boolean sounds = keepsMoving(calm.get(i).get(0));
                for (float[] voice : shaken.get(i)) {
                    assertThat(Measure.peak(voice))
                            .as("peak of %s, seed %d", output, seed)
                            .isLessThan(bound(spec, output));
                    if (sounds) {
                        assertThat(lastSwing(voice))
                                .as("swing of %s afterwards, seed %d", output, seed)
                                .isGreaterThan(0.1 * lastSwing(calm.get(i).get(0)));
                    }
                }
            }
        }
    }

    /** The voices of each output. Without a source of randomness, the inputs are ordinary throughout. */
    private static List<List<float[]>> play(ModuleSpec spec, Settings settings, Random random) {
        NonlinearFixture fixture = NonlinearFixture.of(spec.type());
        settings.stored().forEach(fixture::configure);
        for (Input input : spec.inputs()) {
            DoubleUnaryOperator ordinary = ordinary(spec, input);
            DoubleUnaryOperator[] voices = new DoubleUnaryOperator[random == null ? 1 : VOICES];
            for (int voice = 0; voice < voices.length; voice++) {
                float[] wild = random == null ? new float[0] : wild(input, random);
                voices[voice] = t -> {
                    int frame = (int) Math.round(t * NonlinearFixture.RATE);
                    return frame < wild.length ? wild[frame] : ordinary.applyAsDouble(t);
                };
            }
            fixture.drive(input.name(), voices);
        }
        return fixture.renderEach(
                END_SECONDS, spec.outputs().stream().map(Output::name).toArray(String[]::new));
    }

    /**
     * Knobs at rest, a tone on audio inputs, and gates that pulse. Only systems whose rest is stable get a reset: any other
     * must come back by itself.
     */
    private static DoubleUnaryOperator ordinary(ModuleSpec spec, Input input) {
        if (input.name().equals("force")) {
            return t -> 0;
        } else if (input.name().equals("reset")) {
            boolean restIsStable =
                    List.of("nonlinear.cycle-fold", "nonlinear.resonator").contains(spec.type());
            return t -> restIsStable && t > 0.25 ? 1 : 0;
        } else if (input.kind() == SignalKind.GATE && !input.hasKnob() && input.initial() == 0) {
            double hz = 13 + spec.inputs().indexOf(input);
            return t -> t * hz % 1 < 0.5 ? 1 : 0;
        } else if (input.kind() == SignalKind.AUDIO || input.name().equals("in")) {
            double hz = 220 + 30 * spec.inputs().indexOf(input);
            return t -> 0.5 * Math.sin(2 * Math.PI * hz * t);
        }
        return t -> input.initial();
    }

    /** Stretches of held values, extremes, noise, sines and jumps at every sample, one after another. */
    private static float[] wild(Input input, Random random) {
        float[] signal = new float[(int) (WILD_SECONDS * NonlinearFixture.RATE)];
        double[] extremes = {input.lowerLimit(), input.upperLimit(), input.min(), input.max(), 0, 1e-30, -1e30, 1e30};
        for (int from = 0; from < signal.length; ) {
            int to = Math.min(signal.length, from + 1 + random.nextInt(1_500));
            double held = input.valueAt(random.nextDouble());
            double one = extremes[random.nextInt(extremes.length)];
            double other = extremes[random.nextInt(extremes.length)];
            double radians = Math.PI * Math.pow(random.nextDouble(), 3);
            int kind = random.nextInt(6);
            for (; from < to; from++) {
                signal[from] = (float)
                        switch (kind) {
                            case 0 -> one;
                            case 1 -> from % 2 == 0 ? one : other;
                            case 2 -> input.valueAt(random.nextDouble());
                            case 3 -> input.valueAt(0.5 + 0.5 * Math.sin(radians * from));
                            default -> held;
                        };
            }
        }
        return signal;
    }

    /**
     * A nonlinear oscillator stays near full scale, with room for transients and the ringing of a filter. Other modules may
     * multiply a signal by two levels, all up to {@link Input#UNLIMITED}, and add a few such products.
     */
    private static double bound(ModuleSpec spec, Output output) {
        boolean isHeard =
                spec.type().startsWith("nonlinear.") && List.of("out", "ac").contains(output.name());
        return isHeard ? 8 : 16 * Math.pow(Input.UNLIMITED, 3);
    }

    /** Whether it moves in each half of the time for which the test listens. A slow square wave does not. */
    private static boolean keepsMoving(float[] samples) {
        double middle = END_SECONDS - LISTEN_SECONDS / 2;
        return NonlinearFixture.swing(samples, END_SECONDS - LISTEN_SECONDS, middle) > 1e-2
                && NonlinearFixture.swing(samples, middle, END_SECONDS) > 1e-2;
    }

    private static double lastSwing(float[] samples) {
        return NonlinearFixture.swing(samples, END_SECONDS - LISTEN_SECONDS, END_SECONDS);
    }
}

package isochron.classic;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.SignalKind;
import isochron.engine.check.ModuleCheck;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every classic module promises. */
class ClassicModulesTest {
    static List<String> types() {
        return new ClassicModules()
                .types().stream().map(type -> type.spec(Settings.NONE).type()).toList();
    }

    /** The options that choose other code than the initial one does. */
    @ParameterizedTest
    @CsvSource({
        "oscillator, wave, triangle", "oscillator, wave, saw", "oscillator, wave, pulse", "noise, spectrum, pink",
        "lfo, wave, drift", "slew, shape, linear", "range, curve, exponential", "range, clamp, false",
        "sequencer, direction, random", "arpeggiator, order, up-down", "delay, longest, 0.01", "unison, copies, 16"
    })
    void keepsTheRulesUnderOtherSettings(String name, String setting, String value) {
        ModuleCheck.of(type("classic." + name)).with(setting, value).verify();
    }

    @ParameterizedTest
    @MethodSource("types")
    void explainsItselfAndEveryPart(String name) {
        ModuleSpec spec = type(name).spec(Settings.NONE);

        assertThat(List.of(spec.summary(), spec.equations())).doesNotContain("");
        assertThat(spec.inputs()).allMatch(input -> !input.help().isEmpty());
        assertThat(spec.outputs()).allMatch(output -> !output.help().isEmpty());
        assertThat(spec.settings()).allMatch(setting -> !setting.help().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("types")
    void resetClearsAStateThatIsNotFinite(String name) {
        ModuleSpec spec = type(name).spec(Settings.NONE);
        Poisoned poisoned = new Poisoned(type(name));
        ClassicFixture fixture = ClassicFixture.of(poisoned);
        for (Input input : spec.inputs()) {
            if (input.kind() == SignalKind.GATE) {
                fixture.set(input.name(), 1);
            } else if (isSignal(input)) {
                fixture.feed(input.name(), ClassicFixture.sine(443, 0.75));
            }
        }

        fixture.run(1, spec.outputs().stream().map(Output::name).toArray(String[]::new));

        assertThat(poisoned.peaksAfterReset).isNotEmpty().allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @CsvSource({
        "oscillator, pm, out",
        "operator, pm, out",
        "adsr, retrigger, out",
        "filter, pitch, low",
        "ladder, pitch, out"
    })
    void firstVoicePlaysOnWhenMoreAreAdded(String name, String input, String output) {
        ClassicFixture fixture = ClassicFixture.of(name);
        switch (name) {
            case "oscillator" -> fixture.with("wave", "saw");
            case "filter", "ladder" -> fixture.feed("in", ClassicFixture.sine(443, 1));
            default -> fixture.feed("gate", ClassicFixture.gate(0));
        }

        float[] widened = Measure.slice(fixture.runWidening(input, 0.04, output), ClassicFixture.RATE, 0.02, 0.04);

        assertThat(widened).isEqualTo(Measure.slice(fixture.run(0.04, output)[0], ClassicFixture.RATE, 0.02, 0.04));
    }

    /** Each route is {@code input>output}. Outputs without one are silent. */
    @ParameterizedTest
    @CsvSource({
        "filter, in>low in>band in>high",
        "ladder, in>out",
        "wavefolder, in>out",
        "saturator, in>out",
        "ring-modulator, in>out",
        "adsr, gate>out",
        "sample-hold, in>out",
        "vca, in>out",
        "mixer, in1>out in1>left in1>right",
        "crossfader, a>out",
        "delay, in>out",
        "chorus, in>left in>right",
        "reverb, in>left in>right left>left right>right",
        "compressor, in>left in>right left>left right>right",
        "divider, clock>out",
        "arpeggiator, pitch>pitch gate>gate velocity>velocity",
        "quantizer, in>out",
        "slew, in>out",
        "range, in>out",
        "unison, pitch>pitch gate>gate velocity>velocity",
        "oscillator, ''",
        "lfo, ''"
    })
    void bypassPassesItsRoutesAndNothingElse(String name, String routes) {
        ModuleSpec spec = type("classic." + name).spec(Settings.NONE);
        List<String> expected = List.of(routes.split(" "));

        for (Input input : spec.inputs()) {
            ClassicFixture fixture =
                    ClassicFixture.of(name).bypassed().feed(input.name(), ClassicFixture.sine(443, 0.5));
            for (Output output : spec.outputs()) {
                String route = input.name() + ">" + output.name();
                float[] passed =
                        ClassicFixture.sampled(0.003, ClassicFixture.sine(443, expected.contains(route) ? 0.5 : 0));
                assertThat(Measure.difference(fixture.run(0.003, output.name())[0], passed))
                        .as(route)
                        .isZero();
            }
        }
    }

    @Test
    void aBypassedArpeggiatorPassesAChordOnVoiceByVoice() {
        float[][] pitches = ClassicFixture.of("arpeggiator")
                .bypassed()
                .feed("pitch", seconds -> 0.25, seconds -> 1)
                .run(0.001, "pitch");

        assertThat(pitches).hasNumberOfRows(2);
        assertThat(pitches[0]).containsOnly(0.25f);
        assertThat(pitches[1]).containsOnly(1);
    }

    private static ModuleType type(String name) {
        return new ClassicModules().types().get(types().indexOf(name));
    }

    private static boolean isSignal(Input input) {
        return !input.hasKnob() && input.kind() != SignalKind.PITCH && input.kind() != SignalKind.GATE;
    }

    /**
     * Gives a module NaN for half a second and then resets it. The engine lets no such value in, so this goes behind its
     * back to stand in for an overflow inside the module.
     */
    private static final class Poisoned implements ModuleType {
        private final ModuleType type;
        private final List<Double> peaksAfterReset = new CopyOnWriteArrayList<>();

        Poisoned(ModuleType type) {
            this.type = type;
        }

        @Override
        public ModuleSpec spec(Settings settings) {
            return type.spec(settings);
        }

        @Override
        public Processor create(Setup setup) {
            ModuleSpec spec = spec(setup.settings());
            Processor processor = type.create(setup);
            processor.prepare(setup);
            int[] framesLeft = {ClassicFixture.frame(0.5)};
            return block -> {
                boolean isPoisoned = framesLeft[0] > 0;
                for (Input input : spec.inputs()) {
                    if (isPoisoned && isSignal(input) && block.isConnected(input)) {
                        Arrays.fill(block.read(input)[0], Float.NaN);
                    }
                }
                processor.process(block);
                for (Output output : spec.outputs()) {
                    for (float[] buffer : block.write(output)) {
                        if (!isPoisoned) {
                            peaksAfterReset.add(Measure.peak(buffer));
                        }
                        Arrays.fill(buffer, 0);
                    }
                }
                framesLeft[0] -= block.frames();
                if (isPoisoned && framesLeft[0] <= 0) {
                    processor.reset();
                }
            };
        }
    }
}

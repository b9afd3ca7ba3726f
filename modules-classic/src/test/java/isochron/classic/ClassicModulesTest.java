package isochron.classic;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.MidiEvents;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.SignalKind;
import isochron.engine.check.ModuleCheck;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every classic module promises. */
class ClassicModulesTest {
    private static final int FRAMES = 256;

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

    /** The engine lets no such value in, so this test goes round it to stand in for an overflow inside the module. */
    @ParameterizedTest
    @MethodSource("types")
    void resetClearsAStateThatIsNotFinite(String name) {
        ModuleType type = type(name);
        Wiring wiring = new Wiring(type.spec(Settings.NONE));
        Processor processor = type.create(wiring);
        processor.prepare(wiring);

        wiring.signal = Float.NaN;
        for (int block = 0; block < 100; block++) {
            processor.process(wiring);
        }
        processor.reset();
        wiring.signal = 0.75f;

        for (int block = 0; block < 100; block++) {
            processor.process(wiring);
            assertThat(wiring.outputs.values()).allMatch(rows -> Double.isFinite(Measure.peak(rows[0])));
        }
    }

    private static ModuleType type(String name) {
        return new ClassicModules().types().get(types().indexOf(name));
    }

    /** One voice with every knob at its initial value, and one signal on every socket for sound or control. */
    private static final class Wiring implements Setup, PolyBlock {
        private final Map<String, float[][]> outputs = new HashMap<>();
        private float signal;

        Wiring(ModuleSpec spec) {
            spec.outputs().forEach(output -> outputs.put(output.name(), new float[1][FRAMES]));
        }

        @Override
        public Settings settings() {
            return Settings.NONE;
        }

        @Override
        public double sampleRate() {
            return Rig.RATE;
        }

        @Override
        public int maxFrames() {
            return FRAMES;
        }

        @Override
        public int voices() {
            return 1;
        }

        @Override
        public long seed() {
            return 1;
        }

        @Override
        public boolean isLive() {
            return false;
        }

        @Override
        public double knob(Input input) {
            return input.initial();
        }

        @Override
        public int frames() {
            return FRAMES;
        }

        @Override
        public int voices(Input input) {
            return 1;
        }

        @Override
        public boolean isConstant(Input input, int voice) {
            return false;
        }

        @Override
        public boolean isConnected(Input input) {
            return true;
        }

        @Override
        public boolean isUsed(Output output) {
            return true;
        }

        @Override
        public float[][] write(Output output) {
            return outputs.get(output.name());
        }

        @Override
        public float[][] read(Input input) {
            float[] row = new float[FRAMES];
            boolean isSignal = !input.hasKnob() && input.kind() != SignalKind.PITCH;
            Arrays.fill(row, input.kind() == SignalKind.GATE ? 1 : isSignal ? signal : (float) input.initial());
            return new float[][] {row};
        }

        @Override
        public Block voice(int voice) {
            return new Block() {
                @Override
                public int frames() {
                    return FRAMES;
                }

                @Override
                public float[] read(Input input) {
                    return Wiring.this.read(input)[0];
                }

                @Override
                public float[] write(Output output) {
                    return Wiring.this.write(output)[0];
                }

                @Override
                public boolean isConstant(Input input) {
                    return false;
                }

                @Override
                public boolean isConnected(Input input) {
                    return true;
                }

                @Override
                public boolean isUsed(Output output) {
                    return true;
                }
            };
        }

        @Override
        public MidiEvents midi() {
            throw new UnsupportedOperationException();
        }

        @Override
        public float[] hostInput(int channel) {
            throw new UnsupportedOperationException();
        }

        @Override
        public float[] hostOutput(int channel) {
            throw new UnsupportedOperationException();
        }
    }
}

package isochron.engine.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Part;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ModuleCheckTest {
    private static final Input IN = Input.audio("in");

    private interface Sample {
        double of(float[][] in, int voice, int frame);
    }

    private static ModuleType module(Sample sample, Part... more) {
        return declaring(spec -> spec.with(more), sample);
    }

    private static ModuleType declaring(UnaryOperator<ModuleSpec> declaration, Sample sample) {
        return new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return declaration.apply(
                        ModuleSpec.named("test.module", "Module").with(IN, Output.OUT));
            }

            @Override
            public Processor create(Setup setup) {
                return block -> {
                    for (int voice = 0; voice < block.voices(); voice++) {
                        for (int i = 0; i < block.frames(); i++) {
                            block.write(Output.OUT)[voice][i] = (float) sample.of(block.read(IN), voice, i);
                        }
                    }
                };
            }
        };
    }

    private static List<String> broken(ModuleType type) {
        return ModuleCheck.of(type).run().findings().stream()
                .filter(finding -> !finding.passed())
                .map(Verdict.Finding::rule)
                .toList();
    }

    @Test
    void aSoundModulePassesAndIsTimed() {
        Verdict verdict =
                ModuleCheck.of(module((in, v, i) -> Math.sin(in[v][i]))).run();
        assertThat(verdict.passed()).as(verdict.toString()).isTrue();
        assertThat(verdict.findings()).hasSize(5);
        assertThat(verdict.nanosPerVoiceSample()).isPositive();
    }

    @Test
    void overflowIsFound() {
        assertThat(broken(module((in, v, i) -> Math.exp(in[v][i])))).containsExactly("finite under extreme input");
    }

    @Test
    void readingOnlyABlocksFirstFrameIsFound() {
        assertThat(broken(module((in, v, i) -> in[v][0]))).containsExactly("the same at any block size");
    }

    @Test
    void crosstalkIsFound() {
        assertThat(broken(module((in, v, i) -> in[v][i] + 0.01 * in[1][i]))).containsExactly("independent voices");
    }

    @Test
    void aGainThatDoesNotMuteIsFound() {
        Input level = Input.knob("level", 0, 1);
        assertThat(broken(declaring(spec -> spec.with(level).muting(IN, level), (in, v, i) -> in[v][i])))
                .containsExactly("sleeps as it declares");
    }

    @Test
    void aModuleWithoutMemoryMaySleepAsItIs() {
        assertThat(broken(declaring(spec -> spec.sleeping(Sleep.WHEN_UNHEARD), (in, v, i) -> in[v][i])))
                .isEmpty();
    }

    @Test
    void allocationIsFound() {
        AtomicReference<float[]> kept = new AtomicReference<>();
        assertThat(broken(module((in, v, i) -> {
                    if (i == 0) {
                        kept.set(new float[4]);
                    }
                    return 0;
                })))
                .containsExactly("no allocation");
    }

    @Test
    void aDisplayOfAPortThatIsNotThereFailsATest() {
        ModuleType type = module((in, v, i) -> 0, new Display.Scope(Output.audio("ghost")));
        assertThatThrownBy(() -> ModuleCheck.of(type).verify())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("ghost");
    }
}

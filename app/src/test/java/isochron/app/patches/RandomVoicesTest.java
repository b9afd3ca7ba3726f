package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.SignalKind;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random keyed patches, played with rests in which their voices sleep. */
class RandomVoicesTest {
    private static final List<String> TYPES = List.of(
            "classic.oscillator",
            "classic.operator",
            "classic.supersaw",
            "classic.noise",
            "classic.filter",
            "classic.ladder",
            "classic.vca",
            "classic.mixer",
            "classic.adsr",
            "classic.lfo",
            "classic.slew",
            "classic.sum",
            "classic.delay",
            "classic.wavefolder",
            "classic.ring-modulator",
            "nonlinear.van-der-pol",
            "nonlinear.resonator",
            "nonlinear.spline-loop",
            "nonlinear.coupled-fm");

    static IntStream seeds() {
        int first = Integer.getInteger("isochron.firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("isochron.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void samplesDependOnNeitherBlocksNorThreads(int seed) {
        Random random = new Random(1000L * seed);
        Patch patch = patch(random);
        Render render = Render.of(patch).midi(song(random)).seconds(1);
        float[][] usual = render.threads(1).toArrays();
        float[][] other = render.block(1 + random.nextInt(700)).threads(2).toArrays();
        for (int channel = 0; channel < 2; channel++) {
            assertThat(Arrays.mismatch(usual[channel], other[channel]))
                    .as("the first frame that differs, in %s", PatchFile.toText(patch))
                    .isEqualTo(-1);
        }
    }

    private static Patch patch(Random random) {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 2 + random.nextInt(5))
                .add("env", "classic.adsr")
                .set("env.release", 0.03)
                .add("amp", "classic.vca")
                .set("amp.level", 0)
                .add("out", "core.output")
                .connect("keys.gate", "env.gate")
                .connect("env.out", "amp.level")
                .connect("amp.out", "out.left", 0.1);
        List<String> sources = new ArrayList<>(List.of("env.out", "keys.velocity", "keys.mod"));
        for (int i = 0, count = 2 + random.nextInt(5); i < count; i++) {
            String id = "m" + i;
            patch = patch.add(id, TYPES.get(random.nextInt(i == 0 ? 4 : TYPES.size())));
            ModuleSpec spec = Circuit.of(patch, Catalog.builtIn()).spec(id).orElseThrow();
            for (Input input : spec.inputs()) {
                String port = id + "." + input.name();
                if (input.kind() == SignalKind.PITCH) {
                    patch = patch.connect("keys.pitch", port);
                } else if (input.kind() == SignalKind.GATE && random.nextBoolean()) {
                    patch = patch.connect(random.nextBoolean() ? "keys.gate" : "keys.trigger", port);
                } else if (input.name().equals("in") || input.name().equals("in1")) {
                    patch = patch.connect(sources.get(sources.size() - 1), port);
                } else if (input.name().equals("release")) {
                    patch = patch.set(port, 0.05);
                } else if (random.nextInt(6) == 0) {
                    patch = patch.connect(sources.get(random.nextInt(sources.size())), port, 0.2);
                }
            }
            Output output = spec.outputs().get(0);
            sources.add(id + "." + output.name());
            if (i == count - 1 || random.nextInt(3) == 0) {
                patch = patch.connect(id + "." + output.name(), random.nextInt(8) == 0 ? "out.right" : "amp.in");
            }
            if (random.nextInt(10) == 0) {
                patch = patch.update(id, module -> module.withBypassed(true));
            }
        }
        return patch;
    }

    private static Score song(Random random) {
        Score.Builder score = Score.builder().message(0.3, Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, 60);
        for (int note = 0; note < 7; note++) {
            score.note(0.15 + 0.7 * random.nextDouble(), 0.1 * random.nextDouble() + 0.001, 48 + 3 * note, 100);
        }
        return score.build();
    }
}

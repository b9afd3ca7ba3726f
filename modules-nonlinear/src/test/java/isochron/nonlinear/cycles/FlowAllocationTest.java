package isochron.nonlinear.cycles;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.dynamics.kernel.Vectors;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import org.junit.jupiter.api.Test;

class FlowAllocationTest {
    private static final int FRAMES = 2_400;

    @Test
    void liveFlowsAllocateNothingOnScalarsOrOnVectors() {
        Patch patch = Patch.EMPTY
                .add("keys", "core.midi-in")
                .configure("keys.voices", 5)
                .add("env", "classic.adsr")
                .add("osc", "nonlinear.brusselator")
                .add("saw", "nonlinear.supersaw")
                .add("cell", "nonlinear.equation")
                .configure("cell.system", "v' = 2 - delay(v, 0.3) + 0.01*noise\nwhen v >= 1: v = 0")
                .add("out", "core.output")
                .connect("keys.gate", "cell.reset")
                .connect("cell.ac", "out.left", 0.1)
                .set("osc.a", 1.6)
                .connect("keys.gate", "env.gate")
                .connect("keys.gate", "saw.reset")
                .connect("keys.pitch", "saw.pitch")
                .connect("keys.pitch", "osc.pitch")
                .connect("env.out", "osc.a", 0.5)
                .connect("env.out", "saw.b", -1)
                .connect("osc.y", "osc.force", 0.01)
                .connect("osc.ac", "out.left", 0.1)
                .connect("saw.right", "out.right", 0.1);
        float[] left = new float[FRAMES];
        float[] right = new float[FRAMES];
        try (Synth synth = new Synth(Timing.live(48_000))) {
            synth.load(Circuit.of(patch, Catalog.builtIn()));
            Runnable note = () -> {
                synth.midi(0, 0, 0x90, 57, 100);
                synth.midi(FRAMES / 2, 0, 0x80, 57, 0);
                synth.process(left, right, FRAMES);
            };
            assertThat(Measure.allocatedBytesOnceWarm(50, note)).as("at first").isZero();
            Vectors.await();
            assertThat(Measure.allocatedBytesOnceWarm(50, note))
                    .as("on vectors")
                    .isZero();
            assertThat(Measure.rms(left)).isGreaterThan(0.01);
            assertThat(Measure.rms(right)).isGreaterThan(0.01);
        }
    }
}

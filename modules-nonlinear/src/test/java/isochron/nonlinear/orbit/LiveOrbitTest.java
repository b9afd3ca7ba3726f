package isochron.nonlinear.orbit;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LiveOrbitTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 4_800;

    /** The third harmonic of van der Pol's cycle at mu = 5, from DOP853. */
    private static final double THIRD_AT_FIVE = 0.28894;

    @Test
    @Timeout(120)
    void aTurnedKnobArrivesWithoutAGapAndTheThreadEndsWithTheModule() throws InterruptedException {
        Patch patch = Patch.EMPTY.add("it", "nonlinear.orbit").set("it.freq", 443);
        List<Thread> workers;
        try (Synth synth = new Synth(new Timing(RATE, Timing.DEFAULT_BLOCK_FRAMES, 1, true))) {
            Tap tap = synth.tapOutput(PortRef.parse("it.out"), FRAMES);
            synth.load(Circuit.of(patch, Catalog.builtIn()));
            next(synth, tap);
            synth.load(Circuit.of(patch.set("it.mu", 5), Catalog.builtIn()));
            float[] heard;
            do {
                heard = next(synth, tap);
                assertThat(Measure.rms(heard)).isBetween(0.65, 0.85);
            } while (Math.abs(Spectrum.of(heard, RATE).amplitude(3 * 443) - THIRD_AT_FIVE) > 1e-4);
            assertThat(synth.status("it").text()).contains("no transients");
            workers = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("isochron-orbit"))
                    .toList();
        }
        assertThat(workers).isNotEmpty();
        for (Thread worker : workers) {
            worker.join();
        }
    }

    private static float[] next(Synth synth, Tap tap) {
        float[] samples = new float[FRAMES];
        synth.process(samples, samples, FRAMES);
        tap.read(0, tap.position(), samples, FRAMES);
        return samples;
    }
}

package isochron.classic.oscillator;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Spectrum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OversampledOperatorTest {
    /** C7 and E6, whose sidebands reach far beyond 24 kHz. */
    @ParameterizedTest
    @CsvSource({"2093.0045, 2, 0.8, 2", "1318.5102, 14, 0.3, 4"})
    void sidebandsAboveTheRateDoNotFoldBack(double hz, double ratio, double level, int oversample) {
        Patch patch = Patch.EMPTY.add("out", "core.output");
        for (String id : new String[] {"modulator", "carrier"}) {
            patch = patch.add(id, "classic.operator")
                    .set(id + ".freq", hz)
                    .set(id + ".gate", 1)
                    .set(id + ".sustain", 1);
        }
        patch = patch.set("modulator.ratio", ratio)
                .set("modulator.level", level)
                .connect("modulator.out", "carrier.pm")
                .connect("carrier.out", "out.left", 0.5);

        assertThat(aliasingDb(patch, hz)).isGreaterThan(-30);
        assertThat(aliasingDb(patch.withOversample(oversample), hz)).isLessThan(-90);
    }

    private static double aliasingDb(Patch patch, double hz) {
        return Spectrum.settled(Render.of(patch).seconds(2).toArrays()[0], 48_000)
                .nonHarmonicDb(hz);
    }
}

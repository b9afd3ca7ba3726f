package isochron.nonlinear.cycles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.ExactCycle;
import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tuning and tone of the limit cycles. The table is from DOP853 at a relative tolerance of 1e-11. */
class LimitCyclesTest {
    private static final String TABLE = "/isochron/nonlinear/cycles/cycles.csv";

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = TABLE, numLinesToSkip = 1)
    void aTabulatedCycleIsInTuneAndHasItsHarmonics(ArgumentsAccessor row) {
        ExactCycle exact = ExactCycle.of(row.getString(0), row.getString(1));
        assertThat(exact.period()).isCloseTo(row.getDouble(2), within(1e-4));
        for (int k = 1; k <= 8; k++) {
            assertThat(exact.harmonic(k)).isCloseTo(row.getDouble(4 + k), within(1e-4));
        }

        assertSound(NonlinearFixture.of(row.getString(0)).set(row.getString(1)), 0.5, exact::assertHarmonicsOf);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = TABLE, numLinesToSkip = 1)
    void untunedItHasItsNaturalPeriodAndExtrema(String system, String inputs, double period, double min, double max) {
        String heard = system.equals("lienard") || system.equals("selkov") ? "x" : "v";
        float[] raw = NonlinearFixture.of(system)
                .set(inputs)
                .set("freq", 100)
                .configure("tuned", false)
                .render(0.5, heard)[0];
        double[] crossings = Measure.risingCrossings(raw, (min + max) / 2);
        double seconds =
                (crossings[crossings.length - 1] - crossings[0]) / (crossings.length - 1) / NonlinearFixture.RATE;

        assertThat(2 * Math.PI * 100 * seconds / period).isCloseTo(1, within(1e-3));
        assertThat(Measure.peak(raw)).isCloseTo(Math.max(max, -min), within(0.01 * (max - min)));
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(textBlock = """
            lienard, mu=0.137, 0.5
            lienard, mu=3.71, 0.5
            selkov, a=0.0213 b=0.413, 0.5
            selkov, a=0.0571 b=0.717, 0.5
            hopf, gamma=3.93 k=0.131, 0.5
            hopf, gamma=0.77 k=1.83, 0.5
            hopf, gamma=0.043 k=0.61, 5
            hopf-self-tuned, gamma=3.87 k=0.143, 0.5
            hopf-self-tuned, gamma=2.31 k=1.71, 0.5
            bow, gamma=1.91 v0=-0.43 epsilon=0.011 k=0.37, 0.5
            bow, gamma=0.43 v0=0.77 epsilon=0.083 k=1.53, 0.5
            bow, gamma=1.37 v0=1.31 epsilon=0.027 k=0.71, 0.5
            cycle-fold, gamma=1.93 sigma=0.057 k=0.137, 0.5
            cycle-fold, gamma=0.31 sigma=0.143 k=1.77, 0.5
            cycle-fold, gamma=0.83 sigma=0.2231 k=1.13, 5
            homoclinic, mu=0.283 delta=1.37, 0.5
            homoclinic, mu=0.213 delta=0.71, 0.5
            homoclinic, mu=0.1123 delta=0.5, 5
            """)
    @Tag("long")
    void soIsOneBetweenTheRows(String system, String inputs, double cents) {
        assertSound(NonlinearFixture.of(system).set(inputs), cents, ExactCycle.of(system, inputs)::assertHarmonicsOf);
    }

    /** Adler's cosine is Poisson's kernel: harmonic n is (1 - q²) q^(n-1), with q = |mu| - sqrt(mu² - 1). */
    @ParameterizedTest
    @ValueSource(doubles = {1.03, 1.5, 2.93, -1.37})
    void adlerMatchesItsClosedForm(double mu) {
        double q = Math.abs(mu) - Math.sqrt(mu * mu - 1);

        assertSound(NonlinearFixture.of("adler").set("mu", mu), 0.5, (spectrum, hz) -> {
            for (int n = 1; n * hz < 16_000 && Measure.decibels(Math.pow(q, n - 1)) > -50; n++) {
                assertThat(Measure.decibels(spectrum.amplitude(n * hz) / ((1 - q * q) * Math.pow(q, n - 1))))
                        .isCloseTo(0, within(0.5));
            }
        });
    }

    private static void assertSound(NonlinearFixture fixture, double cents, ObjDoubleConsumer<Spectrum> harmonics) {
        double[] pitches = {55, 443, 2093};
        float[][] voices = fixture.drive("freq", t -> pitches[0], t -> pitches[1], t -> pitches[2])
                .render(3, "out");
        for (int i = 0; i < pitches.length; i++) {
            Spectrum spectrum = Spectrum.settled(voices[i], NonlinearFixture.RATE);

            assertThat(spectrum.centsFrom(pitches[i]))
                    .as("cents at %s Hz", pitches[i])
                    .isCloseTo(0, within(cents));
            assertThat(spectrum.nonHarmonicDb(pitches[i]))
                    .as("non-harmonic dB at %s Hz", pitches[i])
                    .isLessThan(-70);
            harmonics.accept(spectrum, pitches[i]);
        }
    }
}

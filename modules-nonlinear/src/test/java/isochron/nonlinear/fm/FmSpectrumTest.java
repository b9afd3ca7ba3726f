package isochron.nonlinear.fm;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The spectrum of a modulated flow, against Bessel's functions and the exact cycle. */
class FmSpectrumTest {
    private static final double HERTZ = 220;

    /** All frequencies here are multiples of this, so one period of it needs no window. */
    private static final int LINE_HZ = 10;

    private static final int LINES = 16_000 / LINE_HZ;
    private static final int HARMONICS = 500;

    @ParameterizedTest
    @EnumSource
    void eachHarmonicHasTheSidebandsOfItsOwnIndex(Carrier carrier) {
        double[][] coefficients = new double[HARMONICS + 1][];
        Arrays.setAll(coefficients, carrier::coefficient);
        for (double index : new double[] {0.5, 1.5, 5, 10}) {
            for (int modulatorHz : new int[] {110, 220, 310, 660, 1540}) {
                double[] expected = sidebands(coefficients, modulatorHz, index);
                for (String input : new String[] {"freq", "pm"}) {
                    float[] ac = carrier.modulated(input, HERTZ, modulatorHz, t -> index)
                            .render(0.12, "ac")[0];
                    assertLines(ac, expected, input + " at index " + index + " and " + modulatorHz + " Hz");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "VAN_DER_POL, freq, 1, 1.5", "VAN_DER_POL, freq, 1, 5", "VAN_DER_POL, pm, 7, 10",
        "BRUSSELATOR, freq, 2, 10", "BRUSSELATOR, pm, 1, 2", "TYPED, freq, 3, 10"
    })
    void wholeRatiosKeepThePitch(Carrier carrier, String input, int ratio, double index) {
        Spectrum spectrum =
                carrier.modulated(input, HERTZ, ratio * HERTZ, t -> index).spectrum();
        // A carrier that is off by some Hz moves every sideband of its fundamental by as many.
        double strongest = spectrum.peakHz(100, 8_000);
        double offHz = strongest - Math.rint(strongest / HERTZ) * HERTZ;
        assertThat(Measure.cents(HERTZ + offHz, HERTZ)).isCloseTo(0, within(0.1));
    }

    @Test
    void aStackOfThreeFlowsIsItsFormula() {
        Patch patch = Patch.EMPTY
                .add("top", "nonlinear.van-der-pol")
                .add("middle", "nonlinear.van-der-pol")
                .add("carrier", "nonlinear.brusselator")
                .set("top.freq", HERTZ)
                .set("top.ratio", 3)
                .set("middle.freq", HERTZ)
                .set("middle.ratio", 0.5)
                .set("carrier.freq", HERTZ)
                .connect("top.ac", "middle.pm", 0.2)
                .connect("middle.ac", "carrier.pm", 0.6);
        float[] ac = Render.of(patch).rate(RATE).seconds(0.12).tap("carrier.ac").toArrays()[0];

        int points = 1 << 17;
        double late = 10. / RATE;
        double[] expected = lines(points, i -> {
            double t = (double) i / points / LINE_HZ;
            double top = Carrier.VAN_DER_POL.at(3 * HERTZ * (t - 2 * late));
            double middle = Carrier.VAN_DER_POL.at(0.5 * HERTZ * (t - late) + 0.2 * top);
            return Carrier.BRUSSELATOR.at(HERTZ * t + 0.6 * middle);
        });
        assertLines(ac, expected, "the stack");
    }

    @ParameterizedTest
    @EnumSource
    void aModulatorOfTheSamePitchDoesNotAlias(Carrier carrier) {
        for (double hz : new double[] {65.406, 261.63, 1046.5}) {
            for (String input : new String[] {"freq", "pm"}) {
                float[] out = carrier.modulated(input, hz, hz, t -> 3).out(1.1);
                assertThat(Spectrum.of(Measure.slice(out, RATE, 0.1, 1.1), RATE).nonHarmonicDb(hz))
                        .as("by %s at %s Hz", input, hz)
                        .isLessThan(-80);
            }
        }
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "van-der-pol, mu, 1, 1 1 1, 1 1 1",
        "van-der-pol, mu, 5, 1 1 2, 1 2 4",
        "van-der-pol, mu, 10, 1 1 2, 1 4",
        "brusselator, b, 8, 1 1 4, 1 4 8"
    })
    void aFlowAsModulatorNeedsTheOversamplingThatTheManualGives(
            String type, String parameter, double value, String byFreq, String byPm) {
        for (String input : new String[] {"freq", "pm"}) {
            double hz = 65.406;
            for (String factor : (input.equals("pm") ? byPm : byFreq).split(" ", -1)) {
                Patch patch = Patch.EMPTY.add("out", "core.output").withOversample(Integer.parseInt(factor));
                for (String id : new String[] {"carrier", "modulator"}) {
                    patch = patch.add(id, "nonlinear." + type)
                            .set(id + "." + parameter, value)
                            .set(id + ".freq", hz);
                }
                patch = patch.configure("carrier.through-zero", true)
                        .connect("modulator.ac", "carrier." + input, 3 * (input.equals("pm") ? 0.5 / Math.PI : hz))
                        .connect("carrier.ac", "out.left", 0.3);
                float[] left = Render.of(patch).rate(RATE).seconds(0.9).toArrays()[0];
                assertThat(Spectrum.of(Measure.slice(left, RATE, 0.3, 0.9), RATE)
                                .nonHarmonicDb(hz))
                        .as("by %s at %s Hz", input, hz)
                        .isLessThan(-80);
                hz *= 4;
            }
        }
    }

    /** The amplitude of each line: harmonic n adds its coefficient times J_k(n index) at n f + k fm. */
    private static double[] sidebands(double[][] coefficients, int modulatorHz, double index) {
        double[][] sums = new double[LINES][2];
        for (int n = 1; n <= HARMONICS; n++) {
            double[] bessel = bessel(n * index);
            for (int k = 1 - bessel.length; k < bessel.length; k++) {
                int line = (n * (int) HERTZ + k * modulatorHz) / LINE_HZ;
                double j = k < 0 && k % 2 != 0 ? -bessel[-k] : bessel[Math.abs(k)];
                if (Math.abs(line) < LINES) {
                    sums[Math.abs(line)][0] += j * coefficients[n][0];
                    sums[Math.abs(line)][1] += j * coefficients[n][1] * Math.signum(line);
                }
            }
        }
        return Arrays.stream(sums).mapToDouble(c -> 2 * Math.hypot(c[0], c[1])).toArray();
    }

    /** J_k(x) for every k at which it matters, by Miller's backward recurrence. J_0 + 2 J_2 + 2 J_4 + ... is 1. */
    private static double[] bessel(double x) {
        double[] j = new double[(int) (x + 10 * Math.cbrt(x)) + 12];
        j[j.length - 2] = 1e-30;
        double sum = 0;
        for (int k = j.length - 2; k > 0; k--) {
            j[k - 1] = 2 * k / x * j[k] - j[k + 1];
            sum += k % 2 == 0 ? 2 * j[k] : 0;
        }
        double scale = 1 / (sum + j[0]);
        return Arrays.stream(j).map(value -> value * scale).toArray();
    }

    private static double[] lines(int points, IntToDoubleFunction period) {
        double[] data = new double[points];
        Arrays.setAll(data, period);
        new DoubleFFT_1D(points).realForward(data);
        double[] amplitudes = new double[LINES];
        Arrays.setAll(amplitudes, line -> 2 * Math.hypot(data[2 * line], data[2 * line + 1]) / points);
        return amplitudes;
    }

    /** Lines within 40 dB of the strongest are right to 0.5 dB, and the others stay weak. */
    private static void assertLines(float[] samples, double[] expected, String what) {
        int points = RATE / LINE_HZ;
        double[] actual = lines(points, i -> samples[samples.length - points + i]);
        double floor = 0.01 * Arrays.stream(expected, 1, LINES).max().orElseThrow();
        for (int line = 1; line < LINES; line++) {
            double off = Measure.decibels(Math.max(floor, actual[line]) / Math.max(floor, expected[line]));
            if (Math.abs(off) > 0.3) {
                assertThat(off).as("dB off at %d Hz, %s", line * LINE_HZ, what).isCloseTo(0, within(0.5));
            }
        }
    }
}

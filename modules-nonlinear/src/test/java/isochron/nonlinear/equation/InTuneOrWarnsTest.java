package isochron.nonlinear.equation;

import static isochron.nonlinear.NonlinearFixture.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.nonlinear.NonlinearFixture;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random systems of each hard kind, at random pitches: each is in tune, or has a warning. */
class InTuneOrWarnsTest {
    /** Each makes a text from a family whose members have a cycle, come to rest or escape, but are not chaotic. */
    @SuppressWarnings("ImmutableEnumChecker") // The functions keep no state.
    enum Kind {
        STIFF(r -> r.oneOf(
                text("x' = y; y' = %s*(1 - x^2)*y - x; start x = 2", r.size(10, 1e5)),
                text("v' = (v - v^3/3 - w)/%s; w' = v + %s; start v = 2", r.size(1e-6, 0.01), r.between(0, 1.1)),
                text("x' = 1 - (%1$s + 1)*x + x^2*y; y' = %1$s*x - x^2*y; start x = 1, y = 1", r.size(8, 60)))),
        CONSERVATIVE(r -> r.oneOf(
                text("a' = w; w' = -%s*sin(a); start a = %s", r.size(0.1, 100), Math.PI - r.size(0.003, 3)),
                text("x' = %s*x - x*y; y' = x*y - y; start x = 1, y = %s", r.size(0.3, 3), r.size(1e-6, 0.2)),
                text("x' = v; v' = x - x^3; start x = %s", r.between(1.1, 3)),
                text(
                        "let r = (x^2 + y^2)^1.5; x' = u; y' = v; u' = -x/r; v' = -y/r; start x = 1, v = %s",
                        r.between(0.2, 1.4)))),
        SWITCHING(r -> r.oneOf(
                text("let u = v - %s; x' = v; v' = -x - sign(u)/(1 + %s*abs(u))", r.size(0.03, 0.5), r.size(1, 10)),
                text("x' = v; v' = -x - %s*sign(v) + cos(%s*t)", r.between(0.2, 0.9), r.between(0.2, 0.8)),
                text(
                        "x' = y - x; y' = z - y; z' = -%s*z - if(x > 0, 1, -%s); start x = 0.1",
                        r.size(0.3, 3), r.size(0.3, 3)))),
        NEAR_A_POLE(r -> text(
                "x' = (x*(1 - x) - %s*z*(x - %2$s)/(x + %2$s))/%3$s; z' = x - z; start x = 0.1, z = 0.1",
                r.between(0.6, 2.2), r.size(2e-4, 4e-3), r.size(0.01, 0.1))),
        SCALE(r -> r.oneOf(
                text(
                        "x' = v; v' = %1$s*(1 - (x/%2$s)^2)*v - %1$s^2*x; start x = %2$s",
                        r.size(1e-9, 1e9), r.size(1e-15, 1e15)),
                text(
                        "let x = (T - %1$s)/0.01; T' = 0.01*y; y' = (1 - x^2)*y - x; start T = %1$s + 0.02",
                        r.size(1, 1e6)),
                text("p' = v; v' = %s - 0.5*v - sin(%s*p); out v", r.between(1.05, 3), r.size(0.1, 10)))),
        SHARP_OUT(r -> r.oneOf(
                text("x' = y; y' = (1 - x^2)*y - x; out tanh(%s*x)", r.size(2, 200)),
                text("x' = y; y' = %s*(1 - x^2)*y - x; out y", r.size(100, 3000)))),
        DEEP_TROUGHS(r -> text(
                "x' = x*(1 - x/%s) - x*y/(1 + x); y' = 0.5*x*y/(1 + x) - 0.2*y; start x = 1, y = 1", r.size(4, 50))),
        RESETTING(r -> r.oneOf(
                text(
                        "v' = if(r > 0, 0, %s - v); r' = -1\nwhen v >= 1: v = 0, r = %s",
                        r.between(1.01, 5), r.size(0.01, 3)),
                text("v' = v^2 + %s\nwhen v >= %2$s: v = -%2$s", r.size(0.01, 10), r.size(1, 100)),
                text(
                        "v' = 0.04*v^2 + 5*v + 140 + %s - u; u' = 0.02*(0.2*v - u); start v = -65\nwhen v >= 30: v = %s, u = u + %s",
                        r.between(5, 30), r.between(-70, -58), r.between(2, 8)),
                text(
                        "x' = 1.5 - x; y' = %s - y; out x + y\nwhen x >= 1: x = 0, y = y + %2$s\nwhen y >= 1: y = 0, x = x + %2$s",
                        r.between(1.47, 1.53), r.between(0.1, 0.3)))),
        BOUNCING(r -> r.oneOf(
                text("x' = v; v' = -%s; start x = 1\nwhen x <= 0: v = 1 - %s*v", r.size(0.01, 100), r.between(0, 0.95)),
                text(
                        "x' = v; v' = -sin(x); start x = -%s\nwhen x >= %s: v = -v",
                        r.between(1, 2.5), r.between(-0.5, 0.9)),
                text(
                        "x' = v; v' = -x - %s*v; start x = -1\nwhen x >= 0: v = v + %s",
                        r.size(0.05, 1), r.size(0.01, 10)))),
        DELAYED(r -> r.oneOf(
                text("x' = 0.2*delay(x, %1$s)/(1 + delay(x, %1$s)^10) - 0.1*x; start x = 1.2", r.between(5, 15.5)),
                text("x' = (-x - %s*tanh(delay(x, 1)))/%s; start x = 0.1", r.between(1.5, 5), r.size(0.003, 0.3)),
                text("x' = %s*x*(1 - delay(x, 1)); start x = 0.5", r.between(1.6, 3.4)),
                text(
                        "x' = y; y' = (1 - x^2)*y - x + %s*delay(y, %s); start x = 2",
                        r.between(-0.2, 0.2), r.size(0.01, 30)),
                text("v' = 1.5 - v - %s*delay(v, %s)\nwhen v >= 1: v = 0", r.between(0, 0.4), r.size(0.05, 1)))),
        /** So faint that the wave can be held to the same measure. */
        NOISY(r -> r.oneOf(
                text("x' = y; y' = %s*(1 - x^2)*y - x + 1e-6*noise; start x = 2", r.size(0.1, 10)),
                text("v' = %s - v + 1e-7*noise\nwhen v >= 1: v = 0", r.between(1.1, 3)),
                text("x' = -x - %s*tanh(delay(x, 2)) + 1e-6*noise; start x = 0.1", r.between(2, 5))));

        final Function<Dice, String> maker;

        Kind(Function<Dice, String> maker) {
            this.maker = maker;
        }
    }

    private record Dice(SplittableRandom random) {
        double between(double low, double high) {
            return random.nextDouble(low, high);
        }

        /** Evenly spread over the orders of magnitude. */
        double size(double low, double high) {
            return Math.exp(between(Math.log(low), Math.log(high)));
        }

        String oneOf(String... texts) {
            return texts[random.nextInt(texts.length)];
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachIsInTuneOrHasAWarning(Kind kind) {
        tryMany(kind, 1, 4);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource
    void soAreManyMore(Kind kind) {
        tryMany(kind, 2, 12);
    }

    private static void tryMany(Kind kind, long seed, int count) {
        Dice dice = new Dice(new SplittableRandom(seed + kind.name().hashCode()));
        int warned = 0;
        for (int i = 0; i < count; i++) {
            String text = kind.maker.apply(dice);
            double hz = dice.size(80, 4186);
            NonlinearFixture module =
                    NonlinearFixture.of("equation").configure("system", text).set("freq", hz);
            float[] out = Measure.slice(module.out(0.6), RATE, 0.1, 0.6);
            if (module.status().isProblem()) {
                warned++;
            } else {
                Spectrum spectrum = Spectrum.of(out, RATE);
                String what = text + " at " + hz + " Hz: " + module.status().text();
                assertThat(spectrum.centsFrom(hz)).as(what).isCloseTo(0, within(0.5));
                assertThat(spectrum.nonHarmonicDb(hz)).as(what).isLessThan(-70);
            }
        }
        assertThat(warned).as("systems with a warning").isLessThanOrEqualTo(count / 4);
    }

    private static String text(String format, double... numbers) {
        return String.format(
                Locale.ROOT,
                format,
                Arrays.stream(numbers)
                        .mapToObj(number -> String.format(Locale.ROOT, "%.6g", number))
                        .toArray());
    }
}

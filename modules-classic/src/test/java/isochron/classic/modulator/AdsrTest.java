package isochron.classic.modulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.classic.ClassicFixture;
import isochron.testing.Measure;
import org.junit.jupiter.api.Test;

class AdsrTest {
    private static ClassicFixture envelope() {
        return ClassicFixture.of("adsr")
                .set("attack", 0.1)
                .set("decay", 0.2)
                .set("sustain", 0.5)
                .set("release", 0.3);
    }

    /** The equation in the module's spec. */
    private static double stage(double start, double goal, double c, double progress) {
        return goal + (start - goal) * Math.max(0, Math.exp(-c * progress) - Math.exp(-c)) / (1 - Math.exp(-c));
    }

    @Test
    void eachStageFollowsItsCurveAndArrivesOnTime() {
        float[] out = envelope().feed("gate", ClassicFixture.gate(0, 0.5)).run(1);

        double fall = Math.log(1000);
        float[] expected = ClassicFixture.sampled(
                1,
                t -> t < 0.1
                        ? stage(0, 1, 1, t / 0.1)
                        : t < 0.5 ? stage(1, 0.5, fall, (t - 0.1) / 0.2) : stage(0.5, 0, fall, (t - 0.5) / 0.3));
        assertThat(Measure.difference(out, expected))
                .as("within one sample's step")
                .isLessThan(4e-4);
        assertThat(Measure.peak(out)).isEqualTo(1);
        assertThat(out[ClassicFixture.frame(0.3) + 1]).isEqualTo(0.5f);
        assertThat(out[ClassicFixture.frame(0.8)]).isZero();
    }

    @Test
    void interruptedStagesCarryOnFromWhereTheyWere() {
        float[] out = envelope()
                .feed("gate", ClassicFixture.gate(0, 0.05, 0.07, 0.2, 0.21))
                .run(0.4);

        assertThat(Measure.sharpestBend(out)).isLessThan(1e-3);
        assertThat(out[ClassicFixture.frame(0.31) - 1]).isCloseTo(1, within(1e-3f));
    }

    @Test
    void retriggerAttacksOnlyWhileTheGateIsOpen() {
        float[] out = envelope()
                .feed("gate", ClassicFixture.gate(0, 0.6))
                .feed("retrigger", ClassicFixture.gate(0.4, 0.41, 1, 1.01))
                .run(1.2);

        assertThat(out[ClassicFixture.frame(0.5) - 1]).isCloseTo(1, within(1e-3f));
        assertThat(Measure.peak(Measure.slice(out, ClassicFixture.RATE, 0.91, 1.2)))
                .isZero();
    }

    @Test
    void peakIsReadAsTheNoteStarts() {
        float[] out = envelope()
                .feed("gate", ClassicFixture.gate(0))
                .feed("peak", t -> t < 0.01 ? 0.5 : 1)
                .run(0.5);

        assertThat(Measure.peak(out)).isEqualTo(0.5);
        assertThat(out[ClassicFixture.frame(0.4)]).isEqualTo(0.25f);
    }

    @Test
    void timeThatChangesOnTheWayChangesOnlyThePace() {
        float[] out = envelope()
                .feed("gate", ClassicFixture.gate(0))
                .feed("attack", t -> t < 0.05 ? 0.1 : 0.4)
                .run(0.25);

        float[] expected =
                ClassicFixture.sampled(0.25, t -> stage(0, 1, 1, t < 0.05 ? t / 0.1 : 0.5 + (t - 0.05) / 0.4));
        assertThat(Measure.difference(out, expected))
                .as("within one sample's step")
                .isLessThan(4e-4);
    }

    @Test
    void zeroTimesFollowTheGateAtOnce() {
        float[] out = envelope()
                .set("attack", 0)
                .set("sustain", 1)
                .set("release", 0)
                .feed("gate", ClassicFixture.ticks(0.01))
                .run(0.1);

        assertThat(out).isEqualTo(ClassicFixture.sampled(0.1, ClassicFixture.ticks(0.01)));
    }
}

package isochron.dynamics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.dynamics.cycle.StepLimits;
import isochron.dynamics.language.Equations;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SurveyorTest {
    @Test
    @Timeout(60)
    void aCalibrationThatThrowsIsToldOfAndTheNextIsServed() {
        Equations spring = Equations.parse("param k = 1 in 1..9; x' = v; v' = -k*x; start x = 1");
        Atlas atlas = new Atlas(spring, false, (cycle, values, stepRate, stepFraction, thorough) -> {
            if (values[0] == 9) {
                throw new AssertionError("thrown by SurveyorTest on purpose");
            }
            return new StepLimits(cycle, Double.POSITIVE_INFINITY, List.of());
        });
        Tracker tracker = new Tracker(atlas, new float[] {1}, true);
        Surveyor.serve(tracker);
        try {
            tracker.startAt(0, 9);
            updateUntil(tracker, tracker::hasFailed);
            assertThat(tracker.isExact()).isFalse();

            tracker.startAt(0, 4);
            updateUntil(tracker, tracker::isExact);
            assertThat(tracker.hasFailed()).isFalse();
            assertThat(tracker.attractor().period()).isCloseTo(Math.PI, within(1e-6));
        } finally {
            Surveyor.dismiss(tracker);
        }
    }

    private static void updateUntil(Tracker tracker, BooleanSupplier isDone) {
        while (!isDone.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            tracker.update();
            LockSupport.parkNanos(1_000_000);
        }
    }
}

package isochron.flow;

import isochron.api.Status;
import isochron.dynamics.calibration.Attractor;
import java.util.Locale;

/** Words for what calibration has found. */
final class AttractorMessages {
    /** How long the card goes on saying that a voice has escaped. */
    private static final double ESCAPE_NOTICE_SECONDS = 3;

    private AttractorMessages() {}

    static Status describe(Attractor attractor, double secondsSinceEscape) {
        if (attractor.kind() != Attractor.Kind.ESCAPE && secondsSinceEscape < ESCAPE_NOTICE_SECONDS) {
            return Status.problem("A voice blew up or divided by zero, and was reset");
        }
        String period = String.format(Locale.ROOT, "%.4g", attractor.period());
        return switch (attractor.kind()) {
            case CYCLE ->
                Status.note(
                        "Cycle, period " + period + (attractor.turns() > 1 ? ", " + attractor.turns() + " loops" : ""));
            case CHAOS -> Status.note("Chaos or no single period, mean turn " + period);
            case REST -> Status.note("Comes to rest");
            case UNKNOWN -> Status.problem("Too stiff or too slow to calibrate, and so not in tune");
            case ESCAPE -> Status.problem("Escapes: it blows up or divides by zero, and is silent");
        };
    }
}

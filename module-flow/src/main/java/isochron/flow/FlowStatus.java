package isochron.flow;

import isochron.api.Status;
import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.kernel.Bank;
import isochron.dynamics.kernel.Notice;
import java.util.Arrays;
import java.util.Locale;

/** What a flow says of itself: the gravest trouble of any voice, or else what calibration has found. */
final class FlowStatus {
    /** How long a card goes on telling of trouble that has passed. A render tells of all that it has met. */
    private static final double NOTICE_SECONDS = 3;

    /** A system whose parameters are modulated is given so long to begin to sound. */
    private static final double MODULATED_SECONDS = 1;

    /** What could make a system that rests sound. */
    enum Excitation {
        NONE,
        /** A cable may move a parameter. */
        PARAMETER,
        /** A cable strikes or forces it. */
        DIRECT
    }

    private final Bank[] banks;
    private final boolean isLive;
    private final boolean alwaysReports;

    /** Unless it {@code alwaysReports}, it is silent about an ordinary cycle. */
    FlowStatus(Bank[] banks, boolean isLive, boolean alwaysReports) {
        this.banks = banks;
        this.isLive = isLive;
        this.alwaysReports = alwaysReports;
    }

    Status describe(Excitation excitation) {
        Attractor attractor = banks[0].attractor();
        if (attractor.kind() == Attractor.Kind.REST && !attractor.isDrivenByNoise() && isSilent(excitation)) {
            return Status.problem("Comes to rest, and so is silent: change it, or strike it by reset or force");
        }
        for (Notice notice : Notice.values()) {
            String trouble = holds(notice, attractor) ? trouble(notice) : "";
            if (!trouble.isEmpty()) {
                return Status.problem(trouble);
            }
        }
        String period = String.format(Locale.ROOT, "%.4g", attractor.period());
        if (attractor.hasTooLongDelay()) {
            return Status.problem("A delay of over 100 turns is kept too coarsely, and may be out of tune");
        } else if (attractor.isDrivenByNoise()) {
            return Status.note("Driven by noise, rings with period " + period);
        } else if (attractor.kind() == Attractor.Kind.CHAOS) {
            return Status.note("Chaos or no single period, mean turn " + period);
        } else if (attractor.kind() == Attractor.Kind.REST) {
            return Status.note("Comes to rest");
        }
        String cycle = "Cycle, period " + period + (attractor.turns() > 1 ? ", " + attractor.turns() + " loops" : "");
        if (secondsSince(Notice.PLAYS_CYCLE) == 0) {
            return Status.note(cycle + ". Plays the settled cycle, since live steps would be noisy or out of tune");
        }
        return alwaysReports ? Status.note(cycle) : Status.NONE;
    }

    /** What calibration says of the parameters holds on a card only while they stay, and also before anything has played. */
    private boolean holds(Notice notice, Attractor attractor) {
        boolean isOfParameters = notice == Notice.ESCAPES || notice == Notice.UNCALIBRATED;
        if (isOfParameters
                && attractor.kind() == (notice == Notice.ESCAPES ? Attractor.Kind.ESCAPE : Attractor.Kind.UNKNOWN)) {
            return true;
        }
        return (isLive && isOfParameters) ? secondsSince(notice) == 0 : isRecent(secondsSince(notice));
    }

    private boolean isRecent(double secondsSince) {
        return isLive ? secondsSince <= NOTICE_SECONDS : Double.isFinite(secondsSince);
    }

    /** Empty if the notice is of no fault. */
    private String trouble(Notice notice) {
        return switch (notice) {
            case CALIBRATION_FAILED -> "Calibration has failed, and so it is not in tune";
            case ESCAPES -> "Escapes: it blows up or divides by zero, and is silent";
            case BLEW_UP -> "A voice blew up or divided by zero, and was reset";
            case UNCALIBRATED -> "Too stiff or too slow to calibrate, and so not in tune";
            case OUT_OF_STEPS -> flat(notice) + ": it needs more steps than a voice has at that pitch";
            case PERIOD_TOO_LONG -> flat(notice) + ": the period is too long to follow at these parameters";
            case OFF_CYCLE -> "A voice is out of tune: it is not on the cycle that was calibrated. Reset puts it back";
            case HELD_AT_ZERO ->
                "FM takes freq below zero, where it holds still, and so it is sharp: turn through-zero on";
            case PATH_RAN_OUT -> "FM goes further back than the path that is kept, so the pitch is only approximate";
            case IGNORES_PM -> "Pm has no effect on a map that runs on its own clock: turn tuned on";
            case IGNORES_FORCE ->
                "Force has no effect: live steps cannot afford the pitch, so it plays the settled cycle";
            case PLAYS_CYCLE, SOUNDS -> "";
        };
    }

    private String flat(Notice notice) {
        double cents = Arrays.stream(banks)
                .mapToDouble(bank -> bank.centsFlat(notice))
                .max()
                .orElseThrow();
        return String.format(Locale.ROOT, "A voice is %.0f cents flat", cents);
    }

    private boolean isSilent(Excitation excitation) {
        return switch (excitation) {
            case NONE -> isLive || !Double.isFinite(secondsSince(Notice.SOUNDS));
            case PARAMETER ->
                !isLive
                        && !Double.isFinite(secondsSince(Notice.SOUNDS))
                        && banks[0].secondsPlayed() > MODULATED_SECONDS;
            case DIRECT -> false;
        };
    }

    private double secondsSince(Notice notice) {
        return Arrays.stream(banks)
                .mapToDouble(bank -> bank.secondsSince(notice))
                .min()
                .orElseThrow();
    }
}

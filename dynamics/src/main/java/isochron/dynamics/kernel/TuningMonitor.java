package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Attractor;
import isochron.dynamics.calibration.Tracker;
import java.util.Arrays;

/** Sees that one oscillator is in tune or says so: it runs the {@link CycleFallback}, and keeps the {@link Notice}s. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box its times, on the audio thread.
final class TuningMonitor implements Lanes.Watcher {
    private static final int NOTICES = Notice.values().length;

    /** All of a period, but for rounding. */
    private static final double WHOLE = 1 - 1e-6;

    final CycleFallback fallback;
    /** How flat the pitch was when that was last noticed. */
    double centsFlat;

    private final Tracker tracker;
    private final Lanes lanes;
    private final int lane;
    private final boolean isTuned;
    private final boolean hasTables;
    private final PitchWatch watch = new PitchWatch();
    private final PhaseWatch phaseWatch = new PhaseWatch();
    private final boolean watchesPhase;
    /** The time at which each notice last held. */
    private final double[] noticedAt = new double[NOTICES];

    private double time;
    /** Under FM an oscillator may have nothing to do while others run. */
    private boolean wasIdle;

    TuningMonitor(Kernel kernel, Playing playing, Tracker tracker, Lanes lanes, int lane) {
        this.tracker = tracker;
        this.lanes = lanes;
        this.lane = lane;
        isTuned = playing.isTuned();
        watchesPhase = isTuned && kernel.system.isHybrid() && kernel.system.noises() == 0;
        hasTables = kernel.nature == Kernel.Nature.CYCLE
                && !kernel.system.isMap()
                && !kernel.system.isHybrid()
                && kernel.system.timeState() < 0;
        fallback = new CycleFallback(kernel, tracker, lanes, lane, playing.sampleRate());
        Arrays.fill(noticedAt, Double.NEGATIVE_INFINITY);
    }

    /** The seconds since a notice last held: zero while it does, and infinite if it never has. Any thread may ask. */
    double secondsSince(Notice notice) {
        return Math.max(0, time - noticedAt[notice.ordinal()]);
    }

    void notice(Notice notice, boolean holds) {
        if (holds) {
            noticedAt[notice.ordinal()] = time;
        }
    }

    void takeOver(TuningMonitor previous) {
        fallback.takeOver(previous.fallback);
        lanes.watch(lane, this);
    }

    /** See {@link CycleFallback#restart}. */
    void restart(double phase) {
        fallback.restart(phase);
        phaseWatch.restart();
        rewatch();
    }

    /** The control-rate update, at a pitch of so many cycles a sample. */
    void update(double seconds, double cycles, boolean isStopped) {
        updateIdle(seconds);
        Attractor attractor = tracker.attractor();
        if (isStopped) {
            lanes.watch(lane, null);
            return;
        }
        fallback.update(seconds, cycles);
        notice(Notice.PLAYS_CYCLE, fallback.isPlaying());
        notice(Notice.IGNORES_FORCE, fallback.ignoresForce());
        noticeFlat(Notice.OUT_OF_STEPS, watch.update(seconds, lanes.get(Slots.STEP_BUDGET, lane)));
        if (isTuned && attractor.sounds() && tracker.isExact() && !fallback.isPlaying()) {
            double followed = followedFraction(attractor);
            noticeFlat(Notice.PERIOD_TOO_LONG, followed < WHOLE ? PitchWatch.centsFlat(followed) : 0);
        }
        if (watchesPhase) {
            boolean isSteady = attractor.kind() == Attractor.Kind.CYCLE && tracker.isExact();
            float force = lanes.get(Slots.FORCE, lane);
            notice(Notice.OFF_CYCLE, phaseWatch.update(seconds, isSteady, tracker.turnsPerCycle(), cycles, force));
        }
        rewatch();
    }

    /** The part of that update which holds for an oscillator that does not play. */
    void updateIdle(double seconds) {
        time += seconds;
        Attractor attractor = tracker.attractor();
        notice(Notice.CALIBRATION_FAILED, tracker.hasFailed());
        notice(Notice.ESCAPES, attractor.kind() == Attractor.Kind.ESCAPE);
        notice(Notice.UNCALIBRATED, attractor.kind() == Attractor.Kind.UNKNOWN || isUnconfirmed(attractor));
        notice(Notice.SOUNDS, attractor.sounds());
    }

    @Override
    public void beforeSteps(LaneGroup group) {
        wasIdle = !(group.get(Slots.REMAINING, lane) > 0);
        fallback.play(group);
    }

    @Override
    public void afterSteps(LaneGroup group) {
        if (group.get(Slots.REMAINING, lane) > 0 && fallback.rescue()) {
            fallback.play(group);
        }
        if (wasIdle) {
            return;
        }
        watch.count(group.get(Slots.CYCLES, lane), group.get(Slots.REMAINING, lane));
        if (phaseWatch.isMeasuring()) {
            phaseWatch.hear(group.get(Slots.MOMENTS, lane), group.get(Slots.CYCLES, lane));
        }
    }

    /** Whether a cycle has not closed when it was followed again more closely, for its table. */
    private boolean isUnconfirmed(Attractor attractor) {
        return hasTables
                && attractor.kind() == Attractor.Kind.CYCLE
                && tracker.isExact()
                && tracker.limits() == null
                && followedFraction(attractor) >= WHOLE;
    }

    /** The fraction of an attractor's period that tuning follows. */
    private double followedFraction(Attractor attractor) {
        return lanes.get(Slots.PERIOD, lane) * attractor.turns() / (attractor.period() * tracker.turnsPerCycle());
    }

    private void noticeFlat(Notice notice, double cents) {
        if (cents > PitchWatch.MAX_CENTS) {
            centsFlat = cents;
            notice(notice, true);
        }
    }

    private void rewatch() {
        lanes.watch(
                lane,
                fallback.isPlaying() || fallback.needsWatching() || watch.isAlert() || phaseWatch.isMeasuring()
                        ? this
                        : null);
    }
}

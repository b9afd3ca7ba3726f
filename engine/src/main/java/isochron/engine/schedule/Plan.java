package isochron.engine.schedule;

import isochron.engine.dsp.Ramp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the audio thread needs to run one version of a patch, in flat arrays. */
final class Plan {
    private static final Runnable[] NO_CHANGES = {};

    /** A tap and the buffers that it copies. */
    static final class Probe {
        private final Tap tap;
        private final float[][] buffers;
        private final TapRing ring;

        Probe(Tap tap, float[][] buffers, TapRing ring) {
            this.tap = tap;
            this.buffers = buffers;
            this.ring = ring;
        }
    }

    /** The nodes that run. */
    final Node[] nodes;

    final ParallelGroup[] groups;
    final SleepSchedule sleep;
    final Oversampler oversampler;

    /** The gains of the cables that this plan no longer has. They fade out before it is installed. */
    final Ramp[] departing;

    /** Whether this is another patch, not an edit, so that the whole sound fades out before it and in after. */
    final boolean isFresh;

    /** Plans are installed in order, since each is a change to the one before. */
    volatile @Nullable Plan next;

    volatile boolean installed;

    private final Probe[] probes;
    private final ControllerBinding[] controllers;
    private Runnable[] changes;

    Plan(
            List<ParallelGroup> groups,
            SleepSchedule sleep,
            List<Probe> probes,
            List<ControllerBinding> controllers,
            List<Runnable> changes,
            List<Ramp> departing,
            Oversampler oversampler,
            boolean isFresh) {
        this.oversampler = oversampler;
        this.sleep = sleep;
        this.groups = groups.toArray(ParallelGroup[]::new);
        this.nodes = groups.stream()
                .flatMap(group -> List.of(group.tasks).stream())
                .flatMap(task -> List.of(task.nodes).stream())
                .toArray(Node[]::new);
        this.probes = probes.toArray(Probe[]::new);
        this.controllers = controllers.toArray(ControllerBinding[]::new);
        this.changes = changes.toArray(Runnable[]::new);
        this.departing = departing.toArray(Ramp[]::new);
        this.isFresh = isFresh;
    }

    static Plan empty(Oversampler oversampler) {
        return new Plan(List.of(), SleepSchedule.NONE, List.of(), List.of(), List.of(), List.of(), oversampler, false);
    }

    /** Makes the changes to running nodes that only the audio thread may make, and lets go of the old nodes. */
    void install() {
        for (Runnable change : changes) {
            change.run();
        }
        changes = NO_CHANGES;
        sleep.install();
        installed = true;
    }

    /** Applies the controllers that move now, and says how many frames may run before the next one moves. */
    int turnKnobs(HostInput host, int frames) {
        if (controllers.length == 0) {
            return frames;
        }
        int end = host.firstFrom(host.first, frames);
        for (int event = host.first; event < end; event++) {
            for (ControllerBinding controller : controllers) {
                if (controller.hears(host, event)) {
                    if (host.frame(event) > 0) {
                        return host.frame(event);
                    }
                    controller.turn(host, event);
                }
            }
        }
        return frames;
    }

    void run(int frames, boolean timed, WorkerPool workers) {
        for (int i = 0; i < groups.length; i++) {
            if (i == sleep.earlyGroups) {
                sleep.watch(frames);
            }
            groups[i].run(frames, timed, workers);
        }
        for (Probe probe : probes) {
            probe.tap.write(probe.buffers, probe.ring, frames / oversampler.factor);
        }
    }
}

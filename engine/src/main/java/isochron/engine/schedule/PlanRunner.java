package isochron.engine.schedule;

import isochron.engine.dsp.Ramp;
import isochron.engine.patch.Patch;
import org.jspecify.annotations.Nullable;

/** The audio thread's side of a synth: installs plans as they come, and runs the current one block by block. */
final class PlanRunner {
    /** Reading the clock costs as much as a small module, so only one block in so many is timed. */
    private static final int TIMED_EVERY_BLOCKS = 16;

    final HostInput host;
    final MasterOutput master;
    final KnobQueue knobs = new KnobQueue();

    private final Timing timing;
    private final WorkerPool workers;
    private volatile Plan plan;
    private volatile long position;
    private int blocksUntilTimed;

    /** The frames for which the old plan still runs while what the next one lacks fades out; -1 if none is waiting. */
    private int fadingFrames = -1;

    PlanRunner(Timing timing) {
        this.timing = timing;
        plan = Plan.empty(new Oversampler(1, timing));
        host = new HostInput(Patch.MAX_OVERSAMPLE * timing.blockFrames());
        master = new MasterOutput(timing);
        workers = new WorkerPool(timing.threads() - 1);
    }

    Plan plan() {
        return plan;
    }

    long position() {
        return position;
    }

    /** Runs one block of at most {@code available} frames, and says how many it was. */
    int runBlock(
            float @Nullable [] inLeft,
            float @Nullable [] inRight,
            float[] left,
            float[] right,
            int offset,
            int available) {
        Plan current = installWhatIsDue();
        int frames = Math.min(available, timing.blockFrames());
        if (fadingFrames > 0) {
            frames = Math.min(frames, fadingFrames);
        }
        frames = current.sleep.beginBlock(host.now, frames);
        knobs.deliver();
        Oversampler oversampler = current.oversampler;
        host.oversample = oversampler.factor;
        int moduleFrames = current.turnKnobs(host, frames * oversampler.factor);
        frames = moduleFrames / oversampler.factor;
        oversampler.up(0, inLeft, offset, frames, host.input[0]);
        oversampler.up(1, inRight, offset, frames, host.input[1]);
        boolean timed = blocksUntilTimed-- == 0;
        if (timed) {
            blocksUntilTimed = TIMED_EVERY_BLOCKS;
        }
        host.beginBlock(moduleFrames);
        current.run(moduleFrames, timed, workers);
        master.process(current, left, right, offset, frames);
        host.endBlock(moduleFrames);
        position = host.now;
        if (fadingFrames > 0) {
            fadingFrames -= frames;
        }
        return frames;
    }

    void close() {
        workers.close();
    }

    private Plan installWhatIsDue() {
        Plan current = plan;
        for (Plan next = current.next; next != null; next = current.next) {
            if (fadingFrames < 0) {
                fadingFrames = beginFade(current, next);
            }
            if (fadingFrames > 0) {
                break;
            }
            fadingFrames = -1;
            next.install();
            if (next.isFresh) {
                master.reset();
                master.fade.moveTo(0, 0);
                master.fade.moveTo(1, 2 * timing.fadeFrames());
            }
            current = next;
            plan = next;
        }
        return current;
    }

    private int beginFade(Plan current, Plan next) {
        if (current.nodes.length == 0 || (!next.isFresh && next.departing.length == 0)) {
            return 0;
        }
        if (next.isFresh) {
            master.fade.moveTo(0, timing.fadeFrames());
        }
        for (Ramp gain : next.departing) {
            gain.moveTo(0, current.oversampler.factor * timing.fadeFrames());
        }
        return timing.fadeFrames();
    }
}

package isochron.engine.schedule;

import isochron.engine.dsp.Ramp;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The audio thread's side of a synth: installs plans as they come, and runs the current one block by block. */
final class PlanRunner {
    /** Reading the clock costs as much as a small module, so only one block in so many is timed. */
    private static final int TIMED_EVERY_BLOCKS = 16;

    final HostInput host;
    final MasterOutput master;

    private final Timing timing;
    private final WorkerPool workers;
    private volatile Plan plan;
    private volatile long position;
    private int blocksUntilTimed;

    /** The frames for which the old plan still runs while what the next one lacks fades out; -1 if none is waiting. */
    private int fadingFrames = -1;

    PlanRunner(Timing timing, Plan first) {
        this.timing = timing;
        plan = first;
        host = new HostInput(timing.blockFrames());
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
        host.mayHaveTurnedKnobs = false;
        frames = current.turnKnobs(host, frames);
        take(inLeft, offset, host.input[0], frames);
        take(inRight, offset, host.input[1], frames);

        boolean timed = blocksUntilTimed-- == 0;
        if (timed) {
            blocksUntilTimed = TIMED_EVERY_BLOCKS;
        }
        host.beginBlock(frames);
        current.run(frames, timed, workers);
        master.process(current.nodes, left, right, offset, frames);
        host.endBlock(frames);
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
            gain.moveTo(0, timing.fadeFrames());
        }
        return timing.fadeFrames();
    }

    private static void take(float @Nullable [] source, int offset, float[] into, int frames) {
        if (source == null) {
            Arrays.fill(into, 0, frames, 0);
        } else {
            System.arraycopy(source, offset, into, 0, frames);
        }
    }
}

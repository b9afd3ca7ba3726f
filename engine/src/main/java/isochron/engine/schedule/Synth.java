package isochron.engine.schedule;

import isochron.api.Status;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a circuit into samples, and takes edits while it does.
 *
 * <p>One <em>audio thread</em> calls {@link #midi} and {@link #process}. A <em>control thread</em> calls {@link #load},
 * {@link #open}, {@link #setKnob}, {@link #takeControllerMoves} and {@link #maintain}, which may take time but never wait
 * for the audio thread. In a render one thread is both. The other methods are quick, and safe on any thread but the audio
 * thread.
 *
 * <p>All frames here, and those of taps, are at the rate of the {@link Timing}, whatever the patch's {@link
 * Patch#oversample}.
 */
public final class Synth implements AutoCloseable {
    private final Timing timing;
    private final PlanRunner runner;
    private final PlanLoader loader;
    private final SynthMonitor monitor;

    /** A synth that plays silence. */
    public Synth(Timing timing) {
        this.timing = timing;
        runner = new PlanRunner(timing);
        loader = new PlanLoader(timing, runner);
        monitor = new SynthMonitor(timing, runner, loader::index);
    }

    public Timing timing() {
        return timing;
    }

    /** The circuit that was loaded last. Its knobs are as they were then. */
    public Circuit circuit() {
        return loader.index().circuit();
    }

    /**
     * Takes an edit. Modules that stay keep their state, knobs glide, and cables fade in and out. The first circuit starts
     * at once, with no fade. A change of {@link Patch#oversample} is as {@link #open}.
     *
     * <p>A knob stays where a controller has turned it if the circuit has the value that was last loaded, set or taken.
     *
     * @throws PatchTooLargeException if it does not fit in memory
     */
    public void load(Circuit circuit) {
        loader.load(circuit, false);
    }

    /**
     * Takes another patch: the sound fades out, every module starts anew, and the sound fades in.
     *
     * @throws PatchTooLargeException if it does not fit in memory
     */
    public void open(Circuit circuit) {
        loader.load(circuit, true);
    }

    /**
     * Makes a knob glide to a value from the next block on. Unlike {@link #load}, it costs the same in a patch of any size.
     *
     * @return false if the circuit has no such input
     * @throws IllegalArgumentException if the value is not finite
     */
    public boolean setKnob(PortRef input, double value) {
        if (!Float.isFinite((float) value)) {
            throw new IllegalArgumentException(input + " cannot be set to " + value);
        }
        return loader.setKnob(input, (float) value);
    }

    /**
     * The knobs that MIDI controllers have turned since the last call, with their values. The caller is to put them in its
     * patch, by {@link Patch#withKnob}, and not to set them again.
     */
    public Map<PortRef, Double> takeControllerMoves() {
        return loader.takeControllerMoves();
    }

    /** Whether {@link #takeControllerMoves} has anything to give. */
    public boolean hasControllerMoves() {
        return loader.index().boundKnobs().values().stream().anyMatch(KnobState::hasMove);
    }

    /**
     * Connects new taps, replaces processors that keep failing, and closes those that have left. While live, call it every
     * few hundredths of a second. A render does so by itself.
     */
    public void maintain() {
        loader.maintain();
    }

    /**
     * On the audio thread: schedules a short MIDI message.
     *
     * @param framesAhead when it takes effect, counted from the start of the next call of {@link #process}
     * @param source tells keyboards and files apart
     * @return false if too many messages are waiting; process some frames and try again
     */
    public boolean midi(int framesAhead, int source, int status, int data1, int data2) {
        return runner.host.add(framesAhead, source, status, data1, data2);
    }

    /**
     * On the audio thread: turns a control of the {@linkplain Patch#panel panel} that was loaded last, as a MIDI controller
     * would, from the next block on.
     *
     * @param position from 0 to 1 along the control's travel
     * @return false if the panel has no such control, or the position is not a number
     */
    public boolean turnControl(int index, double position) {
        List<Optional<PanelBinding>> panel = loader.index().panel();
        if (index < 0 || index >= panel.size() || panel.get(index).isEmpty() || Double.isNaN(position)) {
            return false;
        }
        panel.get(index).orElseThrow().turn(position);
        return true;
    }

    /** On the audio thread: makes any number of frames, always finite and within -1..1. */
    public void process(float[] left, float[] right, int frames) {
        process(null, null, left, right, frames);
    }

    /** As {@link #process(float[], float[], int)}, with sound coming in. Null is silence. */
    public void process(
            float @Nullable [] inLeft, float @Nullable [] inRight, float[] left, float[] right, int frames) {
        if (!timing.isLive()) {
            maintain();
        }
        for (int done = 0; done < frames; ) {
            done += runner.runBlock(inLeft, inRight, left, right, done, frames - done);
        }
        runner.host.compact();
    }

    /**
     * How late oversampling makes the output and the taps of the circuit that was loaded last. Sound coming in is as late
     * again, unless it is {@linkplain #preroll prerolled}.
     */
    public int latencyFrames() {
        return loader.index().plan().oversampler.filter.latencyFrames();
    }

    /**
     * Between the first {@link #load} and the first {@link #process}: takes the first {@link #latencyFrames} of the sound
     * coming in ahead of time, as a render can.
     */
    public void preroll(float[] inLeft, float[] inRight) {
        Oversampler oversampler = loader.index().plan().oversampler;
        oversampler.preroll(0, inLeft);
        oversampler.preroll(1, inRight);
    }

    /** The frames made so far. */
    public long position() {
        return runner.position();
    }

    /** The frames so far in which the limiter turned the sound down. */
    public long limitedFrames() {
        return runner.master.limitedFrames();
    }

    /** Listens to an output from the next {@link #load} or {@link #maintain} on, through later edits, until it is closed. */
    public Tap tapOutput(PortRef output, int capacityFrames) {
        return loader.tap(output, false, capacityFrames);
    }

    /** As {@link #tapOutput}, for the value that an input's knob and cables add up to. */
    public Tap tapInput(PortRef input, int capacityFrames) {
        return loader.tap(input, true, capacityFrames);
    }

    /** An input's recent value in each voice, at no cost to the audio thread. Empty if its module is not running. */
    public float[] peekInput(PortRef input) {
        return monitor.peekInput(input);
    }

    /** What a module's card should say: that it hangs, a recent fault, or the module's own words. */
    public Status status(String path) {
        return monitor.status(path);
    }

    /** For each module that has failed since it was last edited, a sentence that names it and the cause, by path. */
    public Map<String, String> faults() {
        return monitor.faults();
    }

    /**
     * The like sentences for modules that failed as they were closed, and so have no card. They last until the next {@link
     * #open}, and can be read after {@link #close}.
     */
    public List<String> closeFaults() {
        return loader.closeFaults();
    }

    /** The path of the module in which the audio thread has been stuck for seconds. Ask regularly. */
    public Optional<String> hungModule() {
        return monitor.hungModule();
    }

    /** The share of one core's real time, 0..1 and beyond, that a module or a whole subpatch takes. */
    public double cpuShare(String path) {
        return monitor.cpuShare(path);
    }

    /**
     * Ends the worker threads and closes every processor. The audio thread must have made its last call, or hang in a
     * module, which is then left as it is.
     */
    @Override
    public void close() {
        runner.close();
        loader.close();
    }
}

package isochron.engine.schedule;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Input;
import isochron.api.dsp.Signals;
import isochron.api.dsp.VoiceSets;
import isochron.engine.dsp.Ramp;
import java.util.Arrays;
import java.util.List;

/**
 * Works out one input: its knob plus its cables, held within its limits. Every shortcut gives the same bits as the long
 * way, so that the samples do not depend on where blocks end.
 */
final class InputMixer {
    /** Far more than the rounding of a peak and of a sum of cables, as a part of them. */
    private static final float MARGIN = 1e-3f;

    /** What the module reads in a block. Buffers may be shared between voices, or be a source's own. */
    final float[][] buffers;

    final Ramp knob;
    final List<CableState> cables;

    /** The voices of the widest cable, or 0. */
    final int width;

    private final CableState[] outer;
    private final CableState[] inLoop;
    private final float lower;
    private final float upper;

    /** One buffer for each voice that differs: a single one when no cable is polyphonic. */
    private final float[][] mixed;

    /** The value with which each buffer of {@link #mixed} is filled from end to end, or NaN. */
    private final float[] filledWith;

    private final float[] scratch;

    private final float[][] step;

    /** A bit for each voice in which the frames of the block may differ. */
    private long moving;

    /** The buffers of {@link #mixed} that were filled, or found filled, with the right value for the last block. */
    private long filled;

    /** The knob that they were filled for. A stepped one jumps between blocks. */
    private float filledKnob;

    /** The buffers of {@link #mixed} that are filled with zero. */
    private long zeros;

    /** What the module reads in a part of a block, and the buffers for that. Empty until the module may sleep. */
    private float[][] part = {};

    /** Whether {@link #buffers} are the cable's own. */
    private boolean isBorrowing;

    private boolean settled;

    InputMixer(Input input, Ramp knob, List<CableState> cables, int moduleVoices, int maxFrames) {
        this.knob = knob;
        this.cables = cables;
        outer = cables.stream().filter(cable -> !cable.isInLoop()).toArray(CableState[]::new);
        inLoop = cables.stream().filter(CableState::isInLoop).toArray(CableState[]::new);
        width = cables.stream()
                .mapToInt(cable -> cable.source().buffers.length)
                .max()
                .orElse(0);
        lower = within(input.lowerLimit(), 1);
        upper = within(input.upperLimit(), -1);
        int voices = Math.max(moduleVoices, width);
        mixed = new float[width <= 1 ? 1 : voices][maxFrames];
        filledWith = new float[mixed.length];
        scratch = new float[maxFrames];
        buffers = new float[voices][];
        step = new float[voices][];
        pointAt(mixed);
        for (int voice = 0; voice < voices; voice++) {
            step[voice] = voice < mixed.length ? new float[1] : step[0];
        }
    }

    /** On the control thread, before the module first sleeps. */
    void reserveParts() {
        if (part.length == 0) {
            float[][] own = new float[mixed.length][scratch.length];
            part = new float[buffers.length][];
            Arrays.setAll(part, voice -> own[Math.min(voice, own.length - 1)]);
        }
    }

    /**
     * Mixes a block from the knob and the cables that come from outside any loop that the module is in.
     *
     * @param awake the voices that are needed; a buffer that all voices share is always mixed
     */
    void mix(int frames, long awake) {
        if (settled && knob.isSteady() && knob.target() == filledWith[0]) {
            return;
        }
        boolean steady = knob.isSteady() && inLoop.length == 0;
        for (CableState cable : outer) {
            steady &= cable.gain().isSteady();
        }
        moving = steady ? movingSources() : -1;
        boolean isWithinLimits = steady && (moving != 0 || isPlainCable()) && staysWithinLimits(frames);
        boolean borrows = isWithinLimits && isPlainCable();
        if (borrows != isBorrowing) {
            isBorrowing = borrows;
            pointAt(borrows ? outer[0].source().buffers : mixed);
        }
        long needed = borrows ? 0 : mixed.length == 1 ? 1 : awake & VoiceSets.all(mixed.length);
        long kept = knob.target() == filledKnob ? filled & unchangedSources() : 0;
        for (long left = needed & ~moving & ~kept; left != 0; left = rest(left)) {
            fill(first(left));
        }
        filled = needed & ~moving;
        filledKnob = knob.target();
        for (long left = needed & moving; left != 0; left = rest(left)) {
            sum(first(left), frames);
        }
        if ((needed & moving) != 0 && inLoop.length == 0 && !isWithinLimits) {
            limit(needed & moving, frames);
        }
        knob.advance(frames);
        for (CableState cable : outer) {
            cable.gain().advance(frames);
        }
        settled = steady && outer.length == 0;
    }

    /** Whether {@link #mix} has nothing more to do until the knob is turned. */
    boolean isSettled() {
        return settled;
    }

    /** Ends every glide and fade at once. */
    void settle() {
        filled = 0;
        knob.finish();
        for (CableState cable : outer) {
            cable.gain().finish();
        }
        for (CableState cable : inLoop) {
            cable.gain().finish();
        }
    }

    /** Whether the value changes within the block just mixed, so that a module in a loop needs {@link #step}. */
    boolean moves() {
        return moving != 0;
    }

    /** Whether all frames of a voice are equal in the block just mixed. */
    boolean isConstant(int voice) {
        return ((moving >>> voice) & 1) == 0;
    }

    long constant() {
        return ~moving;
    }

    /** The voices that are known to be zero throughout the block just mixed. */
    long silent() {
        long voices = isBorrowing ? outer[0].source().silent : zeros & filled;
        return (mixed.length == 1 ? VoiceSets.everyIfAny(voices) : voices) & VoiceSets.all(buffers.length);
    }

    /** What some voices of the module read in the part of the block from {@code start} up to {@code end}. */
    float[][] partBuffers(int start, int end, long awake) {
        if (moving == 0 || start == 0) {
            return buffers;
        }
        for (long left = mixed.length == 1 ? 1 : awake & VoiceSets.all(mixed.length); left != 0; left = rest(left)) {
            System.arraycopy(buffers[first(left)], start, part[first(left)], 0, end - start);
        }
        return part;
    }

    /** What the module reads in a step. */
    float[][] stepBuffers() {
        return step;
    }

    /**
     * Works out one frame inside a loop. A source that runs later in the loop still holds its last sample, and that is the
     * loop's delay.
     */
    void step(int frame) {
        if (inLoop.length == 0) {
            for (int voice = 0; voice < mixed.length; voice++) {
                step[voice][0] = buffers[voice][frame];
            }
            return;
        }
        for (CableState cable : inLoop) {
            cable.gain().advance(1);
            float gain = cable.gain().after(0);
            float[][] source = cable.source().step;
            int voices = source.length == 1 ? mixed.length : source.length;
            for (int voice = 0; voice < voices; voice++) {
                mixed[voice][frame] += gain * source[source.length == 1 ? 0 : voice][0];
            }
        }
        for (int voice = 0; voice < mixed.length; voice++) {
            float value = limited(Signals.flush(mixed[voice][frame]));
            mixed[voice][frame] = value;
            step[voice][0] = value;
        }
    }

    /** Whether the one cable's own buffers will do, so long as they are within the limits. */
    private boolean isPlainCable() {
        return outer.length == 1
                && width == mixed.length
                && knob.target() == 0
                && outer[0].gain().target() == 1;
    }

    private void pointAt(float[][] source) {
        for (int voice = 0; voice < buffers.length; voice++) {
            buffers[voice] = source[Math.min(voice, source.length - 1)];
        }
    }

    private long movingSources() {
        long voices = 0;
        for (CableState cable : outer) {
            Signal source = cable.source();
            // A cable of one voice feeds them all.
            voices |= source.buffers.length == 1 && source.moving != 0 ? -1 : source.moving;
        }
        return voices;
    }

    private long unchangedSources() {
        long voices = VoiceSets.EVERY;
        for (CableState cable : outer) {
            Signal source = cable.source();
            voices &= source.buffers.length == 1 ? VoiceSets.everyIfAny(source.unchanged & 1) : source.unchanged;
        }
        return voices;
    }

    private void fill(int voice) {
        float value = knob.target();
        for (CableState cable : outer) {
            int source = cable.sourceVoice(voice);
            if (source >= 0) {
                value += cable.gain().target() * cable.source().buffers[source][0];
            }
        }
        value = limited(value);
        if (filledWith[voice] != value) {
            Arrays.fill(mixed[voice], value);
            filledWith[voice] = value;
        }
        zeros = value == 0 ? zeros | 1L << voice : zeros & ~(1L << voice);
    }

    private void sum(int voice, int frames) {
        float[] buffer = mixed[voice];
        int next = 0;
        if (!knob.isSteady()) {
            for (int i = 0; i < frames; i++) {
                buffer[i] = knob.after(i + 1);
            }
        } else if (outer.length > 0 && outer[0].gain().isSteady() && outer[0].sourceVoice(voice) >= 0) {
            CableState cable = outer[next++];
            BufferLoops.scale(
                    cable.source().buffers[cable.sourceVoice(voice)],
                    cable.gain().target(),
                    knob.target(),
                    buffer,
                    frames);
        } else {
            Arrays.fill(buffer, 0, frames, knob.target());
        }
        for (; next < outer.length; next++) {
            int source = outer[next].sourceVoice(voice);
            if (source >= 0) {
                add(outer[next].source().buffers[source], outer[next].gain(), buffer, frames);
            }
        }
        filledWith[voice] = Float.NaN;
    }

    private static void add(float[] source, Ramp gain, float[] buffer, int frames) {
        if (gain.isSteady()) {
            BufferLoops.add(source, gain.target(), buffer, frames);
        } else {
            for (int i = 0; i < frames; i++) {
                buffer[i] += gain.after(i + 1) * source[i];
            }
        }
    }

    /** Holds the buffers that were summed within the limits. Seeing that they already are costs a third as much. */
    private void limit(long voices, int frames) {
        float[] excess = scratch;
        Arrays.fill(excess, 0, frames, 0);
        for (long left = voices; left != 0; left = rest(left)) {
            BufferLoops.addExcess(mixed[first(left)], lower, upper, excess, frames);
        }
        if (excess[0] == 0 && BufferLoops.isConstant(excess, frames)) {
            return;
        }
        for (long left = voices; left != 0; left = rest(left)) {
            float[] buffer = mixed[first(left)];
            for (int i = 0; i < frames; i++) {
                buffer[i] = limited(buffer[i]);
            }
        }
    }

    /** Whether the knob and the cables, at their greatest, are sure to stay within the limits. */
    private boolean staysWithinLimits(int frames) {
        float value = knob.target();
        float room = (1 - MARGIN) * (Math.min(value - lower, upper - value) - MARGIN * Math.abs(value));
        return room > 0 && (reach(false, frames) < room || reach(true, frames) < room);
    }

    /** The most that the cables add to the knob: by a rough bound, or else by their peaks. */
    private float reach(boolean isTight, int frames) {
        float reach = 0;
        for (CableState cable : outer) {
            Signal source = cable.source();
            reach += Math.abs(cable.gain().target()) * (isTight ? source.peak(scratch, frames) : source.bound);
        }
        return reach;
    }

    /** Huge cables can overflow to opposite infinities. Their NaN becomes the lower limit. */
    private float limited(float value) {
        return value > upper ? upper : value >= lower ? value : lower;
    }

    /** The float nearest a limit that does not lie beyond it; {@code inward} is +1 or -1. */
    private static float within(double limit, int inward) {
        float nearest = (float) Signals.clamp(limit, -Float.MAX_VALUE, Float.MAX_VALUE);
        return (nearest - limit) * inward >= 0 ? nearest : Math.nextAfter(nearest, inward * Double.MAX_VALUE);
    }
}

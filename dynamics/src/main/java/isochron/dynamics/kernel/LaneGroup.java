package isochron.dynamics.kernel;

import isochron.dynamics.calibration.Line;
import org.jspecify.annotations.Nullable;

/**
 * The oscillators of one workspace: one vector wide, or a single one on the scalar path. It moves samples between their
 * slots, where each has a lane, and the buffers of a block, where each has a buffer.
 *
 * <p>A full vector has a call of its own to each loop. There the width is a constant, and the JIT leaves out what it would
 * otherwise put before and after the loop, which costs as much as the loop does.
 */
final class LaneGroup {
    final float[] slots;
    /** The number, in the bank, of the first oscillator. */
    final int first;

    /** The base-2 logarithm of the floats in a slot. */
    private final int shift;

    private final int count;
    private final boolean isFull;
    /** For each oscillator, where its tuning can be read while one parameter moves. */
    private final @Nullable Line[] lines;
    /** The line, if it is the same for all. */
    private @Nullable Line commonLine;
    /** A bit for each lane whose line has been read. */
    private int slides;

    /** A group of up to {@code width} oscillators, a power of two. */
    LaneGroup(int first, int count, int width, int slotCount) {
        this.first = first;
        this.count = count;
        shift = Integer.numberOfTrailingZeros(width);
        isFull = count == width && width > 1;
        slots = new float[slotCount * width];
        lines = new Line[count];
    }

    float get(int slot, int oscillator) {
        return slots[(slot << shift) + oscillator - first];
    }

    void set(int slot, int oscillator, float value) {
        slots[(slot << shift) + oscillator - first] = value;
    }

    /** Gives a slot's value, and leaves zero. */
    float take(int slot, int oscillator) {
        float value = get(slot, oscillator);
        set(slot, oscillator, 0);
        return value;
    }

    /** Carries on from the scalar group of one of its oscillators. */
    void takeOver(LaneGroup single) {
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            set(slot, single.first, single.slots[slot]);
        }
        setLine(single.first, single.commonLine);
        slides |= single.slides << (single.first - first);
    }

    void setLine(int oscillator, @Nullable Line line) {
        if (lines[oscillator - first] != line) {
            lines[oscillator - first] = line;
            commonLine = line;
            for (Line other : lines) {
                commonLine = other == line ? commonLine : null;
            }
        }
    }

    /** Whether any line has been read, and {@link #takeSlide} has not yet told of it. */
    boolean hasSlides() {
        return slides != 0;
    }

    /** Whether an oscillator's line has been read since this was last asked. */
    boolean takeSlide(int oscillator) {
        int bit = 1 << (oscillator - first);
        boolean hasSlid = (slides & bit) != 0;
        slides &= ~bit;
        return hasSlid;
    }

    /** Fills a slot from one frame of each oscillator's buffer. */
    void read(int slot, float[][] buffers, int firstBuffer, int frame) {
        if (isFull) {
            read(slots, slot << shift, buffers, firstBuffer + first, frame, Wide.LANES);
        } else {
            read(slots, slot << shift, buffers, firstBuffer + first, frame, count);
        }
    }

    private static void read(float[] slots, int offset, float[][] buffers, int buffer, int frame, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            slots[offset + lane] = buffers[buffer + lane][frame];
        }
    }

    /** Copies a slot to one frame of each oscillator's buffer. */
    void write(int slot, float[][] buffers, int firstBuffer, int frame) {
        if (isFull) {
            write(slots, slot << shift, buffers, firstBuffer + first, frame, Wide.LANES);
        } else {
            write(slots, slot << shift, buffers, firstBuffer + first, frame, count);
        }
    }

    private static void write(float[] slots, int offset, float[][] buffers, int buffer, int frame, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            buffers[buffer + lane][frame] = slots[offset + lane];
        }
    }

    /** Reads a parameter, and retunes along the lines. Gives a bit for each lane that still has to be retuned. */
    int readParameter(int parameter, float[][] buffers, int firstBuffer, int frame) {
        Line line = commonLine;
        if (isFull && line != null && line.parameter() == parameter) {
            return slideTogether(line, buffers, firstBuffer + first, frame);
        }
        int offset = (Slots.PARAMETERS + parameter) << shift;
        int untuned = 0;
        for (int lane = 0; lane < count; lane++) {
            float value = buffers[firstBuffer + first + lane][frame];
            if (value != slots[offset + lane]) {
                slots[offset + lane] = value;
                line = lines[lane];
                if (line != null && line.parameter() == parameter && slide(line, value, slots, lane, shift)) {
                    slides |= 1 << lane;
                } else {
                    untuned |= 1 << lane;
                }
            }
        }
        return untuned;
    }

    private int slideTogether(Line line, float[][] buffers, int buffer, int frame) {
        float[] into = slots;
        int offset = (Slots.PARAMETERS + line.parameter()) << Wide.SHIFT;
        int still = 0;
        int untuned = 0;
        for (int lane = 0; lane < Wide.LANES; lane++) {
            float value = buffers[buffer + lane][frame];
            if (value == into[offset + lane]) {
                still |= 1 << lane;
            } else {
                into[offset + lane] = value;
                if (!slide(line, value, into, lane, Wide.SHIFT)) {
                    untuned |= 1 << lane;
                }
            }
        }
        slides |= ~(still | untuned) & ((1 << Wide.LANES) - 1);
        return untuned;
    }

    private static boolean slide(Line line, float value, float[] slots, int lane, int shift) {
        if (!line.read(value, slots, (Slots.READING << shift) + lane, shift)) {
            return false;
        }
        slots[(Slots.STEP_FRACTION << shift) + lane] = line.stepShare(value);
        return true;
    }

    /** Apart, so that it is not worked out until vectors are in use. */
    private static final class Wide {
        static final int LANES = Vectors.lanes();
        static final int SHIFT = Integer.numberOfTrailingZeros(LANES);
    }
}

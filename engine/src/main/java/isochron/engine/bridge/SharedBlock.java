package isochron.engine.bridge;

import isochron.engine.command.MidiEvents;
import isochron.engine.patch.Patch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/**
 * One block of a DAW, in the memory that the instrument shares with the engine: the struct in {@code daw/src/SharedBlock.hpp}.
 * It is the engine's from a request until its answer.
 */
public final class SharedBlock implements MidiEvents {
    public static final int MAX_FRAMES = 4096;

    // Flags.
    static final int BOUNCES = 1;
    static final int RESTARTS = 2;
    static final int ROLLS = 4;
    static final int FOLLOWS_GAP = 8;

    private static final int MAX_EVENTS = 8192;
    private static final int MAX_MIDI_BYTES = 65_536;

    /** A frame, and the place and the size of the message's bytes. */
    private static final int EVENT_BYTES = 12;

    // Places, in bytes.
    static final int FRAMES = 0;
    static final int FLAGS = 4;
    static final int SAMPLE_RATE = 8;
    static final int EVENT_COUNT = 12;
    static final int QUARTERS = 16;
    static final int QUARTERS_PER_MINUTE = 24;
    static final int LATENCY_FRAMES = 32;
    static final int AUTOMATION = 36;
    static final int SOUND = AUTOMATION + Patch.MAX_PANEL_CONTROLS * Float.BYTES;
    static final int EVENTS = SOUND + 2 * MAX_FRAMES * Float.BYTES;
    static final int MIDI_BYTES = EVENTS + MAX_EVENTS * EVENT_BYTES;
    static final int BYTES = MIDI_BYTES + MAX_MIDI_BYTES;

    private final ByteBuffer memory;
    private final FloatBuffer sound;
    private int selected = EVENTS;

    SharedBlock(ByteBuffer memory) {
        this.memory = memory.order(ByteOrder.nativeOrder());
        sound = memory.slice(SOUND, EVENTS - SOUND)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }

    public int frames() {
        return memory.getInt(FRAMES);
    }

    public int sampleRate() {
        return memory.getInt(SAMPLE_RATE);
    }

    /** Whether the DAW waits for this block however long it takes. */
    public boolean bounces() {
        return has(BOUNCES);
    }

    /** Whether what sounded before this block is to be forgotten. */
    public boolean restarts() {
        return has(RESTARTS);
    }

    /** Whether the DAW's transport moves. */
    public boolean rolls() {
        return has(ROLLS);
    }

    /** Whether the block before came too late. */
    public boolean followsGap() {
        return has(FOLLOWS_GAP);
    }

    /** The transport's position at the first frame, in quarter notes. */
    public double quarters() {
        return memory.getDouble(QUARTERS);
    }

    public double quartersPerMinute() {
        return memory.getDouble(QUARTERS_PER_MINUTE);
    }

    /** Where the DAW has put a control of the panel, from 0 to 1; NaN while the patch's own value holds. */
    public float automation(int control) {
        return memory.getFloat(AUTOMATION + control * Float.BYTES);
    }

    /** Reads sound that comes in. */
    public void read(int offset, float[] left, float[] right, int frames) {
        sound.get(offset, left, 0, frames);
        sound.get(MAX_FRAMES + offset, right, 0, frames);
    }

    /** Writes sound that goes out, in the place of that which came in. */
    public void write(int offset, float[] left, float[] right, int frames) {
        sound.put(offset, left, 0, frames);
        sound.put(MAX_FRAMES + offset, right, 0, frames);
    }

    public void setLatencyFrames(int frames) {
        memory.putInt(LATENCY_FRAMES, frames);
    }

    @Override
    public int midiCount() {
        return memory.getInt(EVENT_COUNT);
    }

    @Override
    public int selectMidi(int index) {
        selected = EVENTS + index * EVENT_BYTES;
        return memory.getInt(selected);
    }

    @Override
    public int midiSize() {
        return memory.getInt(selected + 2 * Integer.BYTES);
    }

    @Override
    public int midiByte(int index) {
        return index < midiSize() ? memory.get(MIDI_BYTES + memory.getInt(selected + Integer.BYTES) + index) & 0xFF : 0;
    }

    private boolean has(int flag) {
        return (memory.getInt(FLAGS) & flag) != 0;
    }
}

package isochron.engine.patch;

/**
 * A MIDI controller that turns a knob over its whole travel.
 *
 * @param controller 0..119
 * @param channel 1..16, or {@link #ANY_CHANNEL}
 */
public record MidiBinding(int controller, int channel, Extras extras) {
    public static final int ANY_CHANNEL = 0;

    private static final int CONTROL_CHANGE = 0xB0;

    public MidiBinding(int controller, int channel) {
        this(controller, channel, Extras.NONE);
    }

    /** Whether a MIDI message moves this controller. */
    public boolean matches(int status, int data1) {
        return (status & 0xF0) == CONTROL_CHANGE
                && data1 == controller
                && (channel == ANY_CHANNEL || channel == (status & 0x0F) + 1);
    }
}

package isochron.engine.command;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * Turns the system-exclusive messages of one sender into commands. A message may come in packets. Device numbers and
 * checksums are not looked at, since senders disagree about both.
 */
public final class SystemExclusive {
    public static final int START = 0xF0;

    /** Ends a message, and is the status of the packets that continue one. */
    public static final int END = 0xF7;

    /** Twice the longest message that is followed. Of a longer one the start is enough to tell what it is. */
    private static final int MAX_BYTES = 1024;

    private static final int ROLAND = 0x41;
    private static final int YAMAHA = 0x43;
    private static final int NON_REAL_TIME = 0x7E;
    private static final int REAL_TIME = 0x7F;

    private final ByteBuffer message = ByteBuffer.allocate(MAX_BYTES);
    private final IntConsumer out;
    private boolean isOpen;

    /** Gives the packed short messages of the commands to {@code out}. */
    public SystemExclusive(IntConsumer out) {
        this.out = out;
    }

    /**
     * Takes the bytes that follow a packet's status.
     *
     * @return false if that ends a message that is passed over, though it might change the music
     */
    public boolean receive(int status, ByteBuffer packet) {
        boolean isFollowed = status != START || start();
        while (packet.hasRemaining()) {
            int next = packet.get() & 0xFF;
            if (next == START) {
                isFollowed &= start();
            } else if (next == END) {
                isFollowed &= finish();
            } else if (isOpen && next < 0x80 && message.hasRemaining()) {
                message.put((byte) next);
            }
        }
        return isFollowed;
    }

    /** Ends a message whose last byte never came. The result is that of {@link #receive}. */
    public boolean finish() {
        if (!isOpen) {
            return true;
        }
        isOpen = false;
        try {
            return !message.flip().hasRemaining() || translate();
        } catch (BufferUnderflowException cutShort) {
            return false;
        }
    }

    private boolean start() {
        boolean isFollowed = finish();
        message.clear();
        isOpen = true;
        return isFollowed;
    }

    private boolean translate() {
        int maker = message.get();
        int device = message.get();
        return switch (maker) {
            case NON_REAL_TIME, REAL_TIME -> new UniversalMessage(message, maker == REAL_TIME, out).translate();
            case ROLAND -> new ParameterChange(message, out).translateGs();
            case YAMAHA -> new ParameterChange(message, out).translateXg(device);
            default -> false;
        };
    }
}

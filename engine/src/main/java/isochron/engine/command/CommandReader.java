package isochron.engine.command;

import org.jspecify.annotations.Nullable;

/** Puts commands together from their short messages, without allocating. Those of several sources may be interleaved. */
public final class CommandReader {
    private static final Command[] COMMANDS = Command.values();
    private static final int SOURCES = 256;
    private static final int VALUE_BITS = 2 * Command.OPERAND_BITS;

    private final long[] operands = new long[SOURCES];
    private long completed;

    /** Takes any short message, and returns the command that it completes. The index is then {@code data2}. */
    public @Nullable Command read(int status, int data1, int data2, int source) {
        int slot = source & (SOURCES - 1);
        if (status == Command.OPERAND) {
            operands[slot] = operands[slot] << Command.OPERAND_BITS | data1 << 7 | data2;
        } else if (status == Command.EXECUTE && data1 < COMMANDS.length) {
            completed = operands[slot];
            return COMMANDS[data1];
        }
        return null;
    }

    /** Of the last command. */
    public int address() {
        return (int) (completed >> VALUE_BITS) & ((1 << Command.OPERAND_BITS) - 1);
    }

    /** Of the last command. */
    public int value() {
        return (int) (completed << (Long.SIZE - VALUE_BITS) >> (Long.SIZE - VALUE_BITS));
    }
}

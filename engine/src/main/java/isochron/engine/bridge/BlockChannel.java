package isochron.engine.bridge;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A {@link SharedBlock}, and the socket on which one byte asks for it and one byte answers. Neither allocates. */
public final class BlockChannel {
    private static final byte NOT_PLAYED = 0;
    private static final byte PLAYED = 1;

    private final ByteChannel socket;
    private final SharedBlock block;
    private final ByteBuffer request = ByteBuffer.allocateDirect(1);
    private final ByteBuffer answer = ByteBuffer.allocateDirect(1);

    private BlockChannel(ByteChannel socket, SharedBlock block) {
        this.socket = socket;
        this.block = block;
    }

    /** Maps the file that the instrument has made, and deletes it. */
    public static BlockChannel open(ByteChannel socket, Path memory) throws IOException {
        try (FileChannel file = FileChannel.open(memory, READ, WRITE)) {
            if (file.size() < SharedBlock.BYTES) {
                throw new IOException(memory + " is too short for a block");
            }
            return new BlockChannel(
                    socket, new SharedBlock(file.map(FileChannel.MapMode.READ_WRITE, 0, SharedBlock.BYTES)));
        } finally {
            Files.deleteIfExists(memory);
        }
    }

    public SharedBlock block() {
        return block;
    }

    /** Waits until the block is asked for. False if the instrument has gone. */
    public boolean awaitRequest() {
        try {
            boolean isAsked = socket.read(request.clear()) > 0;
            VarHandle.acquireFence();
            return isAsked;
        } catch (IOException closed) {
            return false;
        }
    }

    /** Gives the block back. After one that was not played, the instrument sends its held notes and controllers again. */
    public void answer(boolean wasPlayed) {
        VarHandle.releaseFence();
        try {
            socket.write(answer.clear().put(0, wasPlayed ? PLAYED : NOT_PLAYED));
        } catch (IOException closed) {
            // The next wait tells of it.
        }
    }

    /** Also frees a thread that waits. */
    public void close() {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Nothing was left to send.
        }
    }
}

package isochron.app.daw;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.List;

/** Messages to and from an instance of the instrument: a line with a name and a count of bytes, then so much text. */
final class MessageChannel {
    record Message(String name, String text) {
        /** So many lines, of which the last is all the rest. */
        List<String> fields(int count) throws IOException {
            List<String> fields = List.of(text.split("\n", count));
            if (fields.size() < count) {
                throw new IOException("The message \"" + name + "\" is cut short");
            }
            return fields;
        }
    }

    private final SocketChannel socket;
    private final InputStream in;

    MessageChannel(SocketChannel socket) {
        this.socket = socket;
        in = new BufferedInputStream(Channels.newInputStream(socket));
    }

    /**
     * Waits for a message. One thread at a time.
     *
     * @throws EOFException if the other end has gone
     */
    Message receive() throws IOException {
        String name = readUntil(' ');
        int size = Integer.parseInt(readUntil('\n'));
        byte[] text = in.readNBytes(size);
        if (text.length < size) {
            throw new EOFException();
        }
        return new Message(name, new String(text, UTF_8));
    }

    synchronized void send(String name, String... fields) throws IOException {
        byte[] text = String.join("\n", fields).getBytes(UTF_8);
        byte[] head = (name + " " + text.length + "\n").getBytes(UTF_8);
        ByteBuffer message = ByteBuffer.allocate(head.length + text.length)
                .put(head)
                .put(text)
                .flip();
        while (message.hasRemaining()) {
            socket.write(message);
        }
    }

    private String readUntil(char end) throws IOException {
        StringBuilder word = new StringBuilder();
        for (int next = in.read(); next != end; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            word.append((char) next);
        }
        return word.toString();
    }
}

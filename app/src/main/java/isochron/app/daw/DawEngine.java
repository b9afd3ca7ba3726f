package isochron.app.daw;

import isochron.engine.bridge.BlockChannel;
import isochron.engine.guard.Uncaught;
import isochron.engine.plugin.Plugins;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Takes the connections of a DAW's instances, on a Unix socket in a folder that the instrument has made for its user alone. */
final class DawEngine implements AutoCloseable {
    /** The version of the messages and of the shared block, as in {@code daw/src/SharedBlock.hpp}. */
    static final int PROTOCOL = 1;

    static final String SOCKET = "socket";

    private final Path folder;
    private final Plugins plugins;
    private final Consumer<DawInstance> serveInstance;
    private final ServerSocketChannel server;

    /** @param serveInstance is given each instance on a thread of its own, and returns when that has been removed */
    DawEngine(Path folder, Plugins plugins, Consumer<DawInstance> serveInstance) throws IOException {
        this.folder = folder;
        this.plugins = plugins;
        this.serveInstance = serveInstance;
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            server.bind(UnixDomainSocketAddress.of(folder.resolve(SOCKET)));
        } catch (IOException failure) {
            server.close();
            throw new IOException(folder + ": no socket can be made there: " + failure.getMessage(), failure);
        }
        start("isochron-daw-accept", this::accept);
    }

    static void start(String name, Runnable work) {
        Thread thread = new Thread(Uncaught.reporting(work), name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(folder.resolve(SOCKET));
    }

    /** An instance connects twice running: for its messages, and for its blocks. */
    private void accept() {
        try {
            while (true) {
                SocketChannel messages = server.accept();
                SocketChannel blocks = server.accept();
                start("isochron-daw-instance", () -> serve(messages, blocks));
            }
        } catch (IOException failure) {
            if (server.isOpen()) {
                Uncaught.report(failure);
            }
        }
    }

    private void serve(SocketChannel messageSocket, SocketChannel blockSocket) {
        try (messageSocket;
                blockSocket) {
            MessageChannel messages = new MessageChannel(messageSocket);
            List<String> opening = messages.receive().fields(2);
            BlockChannel blocks = BlockChannel.open(blockSocket, folder.resolve(opening.get(1)));
            serveInstance.accept(new DawInstance(messages, blocks, Integer.parseInt(opening.get(0)), plugins));
        } catch (IOException removedAtOnce) {
            // An instance that is still there sees its sockets close, and connects again.
        }
    }
}

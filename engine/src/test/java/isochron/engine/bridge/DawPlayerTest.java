package isochron.engine.bridge;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.audio.DawPlayer;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test plays the part of the native instrument. */
class DawPlayerTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 300;
    private static final PortRef KNOB = PortRef.parse("watched.knob");
    private static final Patch PATCH = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("clock", "core.midi-clock")
            .add("watched", "test.watched")
            .add("out", "core.output")
            .connect("keys.gate", "out.right")
            .connect("clock.clock", "out.right")
            .connect("watched.out", "out.left")
            .withPanel(List.of(new PanelControl("Knob", KNOB).withTravel(2.0, 6.0)));

    /** Tells which thread plays it and where its knob is, and hangs when it is told to. */
    private static final class Watched implements ModuleType {
        static final Input IN = Input.knob("knob", 0, 10).stepped();
        static final Output OUT = Output.audio("out");

        final CompletableFuture<Void> release = new CompletableFuture<>();
        volatile boolean hangs;
        volatile Thread thread;
        volatile float knob;

        @Override
        public ModuleSpec spec(Settings settings) {
            return ModuleSpec.named("test.watched", "Watched").with(IN, OUT);
        }

        @Override
        public Processor create(Setup setup) {
            return Processor.perVoice(() -> block -> {
                if (Thread.currentThread().getName().equals("isochron-audio")) {
                    thread = Thread.currentThread();
                    knob = block.read(IN)[0];
                    if (hangs) {
                        release.join();
                    }
                }
                block.write(OUT)[0] = 0;
            });
        }
    }

    private final Watched watched = new Watched();
    private final Circuit circuit = Circuit.of(PATCH, Catalog.builtIn().with(watched));
    private final ByteBuffer oneByte = ByteBuffer.allocate(1);
    private SocketChannel socket;
    private ByteBuffer memory;
    private DawPlayer daw;

    @BeforeEach
    void connect(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("block"), new byte[SharedBlock.BYTES]);
        try (FileChannel channel = FileChannel.open(file, READ, WRITE);
                ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            memory = channel.map(FileChannel.MapMode.READ_WRITE, 0, SharedBlock.BYTES)
                    .order(ByteOrder.nativeOrder());
            server.bind(UnixDomainSocketAddress.of(folder.resolve("socket")));
            socket = SocketChannel.open(server.getLocalAddress());
            daw = new DawPlayer(BlockChannel.open(server.accept(), file), RATE, () -> circuit);
        }
        memory.putInt(SharedBlock.FRAMES, FRAMES).putInt(SharedBlock.SAMPLE_RATE, RATE);
        for (int control = 0; control < Patch.MAX_PANEL_CONTROLS; control++) {
            automate(control, Float.NaN);
        }
    }

    @AfterEach
    void close() throws IOException {
        watched.release.complete(null);
        daw.close();
        socket.close();
    }

    @Test
    void noBlockIsPlayedBeforeThereIsAPatch() {
        assertThat(playBlock()).isFalse();
        daw.player().load(circuit).join();
        assertThat(playBlock()).isTrue();
    }

    @Test
    void automationTurnsItsKnobInTheSameBlockAndIsReportedAsAControllerIs() {
        daw.player().load(circuit).join();
        automate(0, 0.75f);
        automate(1, 0.5f); // The panel has no second control.
        playBlock();

        assertThat(watched.knob).isCloseTo(5, within(0f));
        assertThat(daw.player().takeControllerMoves()).isEqualTo(Map.of(KNOB, 5.0));
    }

    @Test
    void anEditTurnsAKnobUntilItsAutomationMoves() {
        daw.player().load(circuit).join();
        automate(0, 1);
        playBlock();

        daw.player().setKnob(KNOB, 9);
        Await.until("the edit is heard", () -> playBlock() && watched.knob == 9);
        automate(0, 0);
        playBlock();

        assertThat(watched.knob).isEqualTo(2);
    }

    @Test
    void theAudioThreadAllocatesNothing() {
        daw.player().load(circuit).join();
        memory.putInt(SharedBlock.FLAGS, SharedBlock.ROLLS).putDouble(SharedBlock.QUARTERS_PER_MINUTE, 120);
        memory.putInt(SharedBlock.EVENT_COUNT, 1).putInt(SharedBlock.EVENTS + 2 * Integer.BYTES, 3);
        playBlock();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        Await.until("200 blocks pass without allocation", () -> {
            long before = threads.getThreadAllocatedBytes(watched.thread.getId());
            for (int i = 0; i < 200; i++) {
                automate(0, i / 200f);
                memory.putDouble(SharedBlock.QUARTERS, 2.0 * i * FRAMES / RATE);
                memory.put(SharedBlock.MIDI_BYTES, new byte[] {(byte) 0x90, 60, (byte) (i % 2 * 100)});
                assertThat(playBlock()).isTrue();
            }
            return threads.getThreadAllocatedBytes(watched.thread.getId()) == before;
        });
    }

    @Test
    @Tag("long")
    void theBlockOfAModuleThatHangsIsAnsweredAndTheRestPlaysOn() {
        daw.player().load(circuit).join();
        watched.hangs = true;

        assertThat(playBlock()).isFalse();

        Await.until("it plays again", this::playBlock);
        Await.until(
                "it says why", () -> daw.player().status().problems().toString().contains("\"watched\" hung"));
    }

    private void automate(int control, float position) {
        memory.putFloat(SharedBlock.AUTOMATION + control * Float.BYTES, position);
    }

    private boolean playBlock() {
        try {
            socket.write(oneByte.clear());
            assertThat(socket.read(oneByte.clear())).isOne();
            return oneByte.get(0) != 0;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

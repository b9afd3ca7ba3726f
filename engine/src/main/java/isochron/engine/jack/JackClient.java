package isochron.engine.jack;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** One connection to a JACK server that is already running. One thread at a time, beside JACK's own. */
public final class JackClient {
    private static final String NAME = "isochron";
    private static final int PLAYBACK_LATENCY = 1;

    /** Time for JACK's threads to leave the Java code of a callback, in which they must not be cancelled. */
    private static final long LEAVE_NANOS = 100_000_000;

    private static final int MAX_WAITS = 10;

    private final long client;
    private final JackCycle cycle;

    // Held, as JNA frees a callback that is collected.
    private final LibJack.ProcessCallback onProcess = this::process;
    private final LibJack.ShutdownCallback onShutdown = this::shutDown;

    private volatile Consumer<JackCycle> processor = silence -> {};
    private volatile long cycleNanos = System.nanoTime();
    private volatile boolean isInCycle;
    private volatile boolean isShutDown;
    private volatile boolean isAbandoned;

    private JackClient(long client) throws IOException {
        this.client = client;
        cycle = new JackCycle(client);
    }

    /**
     * Joins the server, which it never starts, and connects to the sound card's first two outputs.
     *
     * @param connectsInputs whether to connect to its inputs too
     */
    public static JackClient open(boolean connectsInputs) throws IOException {
        long client = LibJack.jack_client_open(NAME, LibJack.NO_START_SERVER, 0);
        if (client == 0) {
            throw new IOException("no JACK or PipeWire server is running");
        }
        try {
            JackClient jack = new JackClient(client);
            jack.activate(connectsInputs);
            return jack;
        } catch (IOException refused) {
            LibJack.jack_client_close(client);
            throw refused;
        }
    }

    /** Sets what is called for each cycle, on JACK's process thread. It must not throw. */
    public void onCycle(Consumer<JackCycle> newProcessor) {
        processor = newProcessor;
    }

    public int sampleRate() {
        return LibJack.jack_get_sample_rate(client);
    }

    public int periodFrames() {
        return LibJack.jack_get_buffer_size(client);
    }

    /** From our outputs to the speakers, as the server has it. */
    public int playbackLatencyFrames() {
        int[] range = new int[2];
        LibJack.jack_port_get_latency_range(cycle.outputPorts[0], PLAYBACK_LATENCY, range);
        return range[1];
    }

    /** Whether the server has gone, or no cycle has begun for so long. */
    public boolean isDead(long stalledAfterNanos) {
        return isShutDown || System.nanoTime() - cycleNanos > stalledAfterNanos;
    }

    public void close() {
        processor = silence -> {};
        int waits = 0;
        do {
            LockSupport.parkNanos(LEAVE_NANOS);
        } while (isInCycle && ++waits < MAX_WAITS);
        if (waits < MAX_WAITS) {
            LibJack.jack_client_close(client);
        } else if (Platform.isLinux()) {
            // A module hangs. This frees the other clients from waiting for us, and then waits for the hung thread for
            // ever.
            isAbandoned = true;
            Thread leaving = new Thread(() -> LibJack.jack_deactivate(client), "isochron-jack-leave");
            leaving.setDaemon(true);
            leaving.start();
        }
    }

    private void activate(boolean connectsInputs) throws IOException {
        // Attaching the thread to the JVM for each cycle would allocate.
        Native.setCallbackThreadInitializer(onProcess, new CallbackThreadInitializer(true, false, "isochron-jack"));
        LibJack.jack_on_shutdown(client, onShutdown, 0);
        allowCancel(true); // Loads that function here, and not in the first cycle.
        if (LibJack.jack_set_process_callback(client, onProcess, 0) != 0 || LibJack.jack_activate(client) != 0) {
            throw new IOException("the JACK server refused to start us");
        }
        String[] speakers = physicalPorts(LibJack.PORT_IS_INPUT);
        String[] microphones = connectsInputs ? physicalPorts(LibJack.PORT_IS_OUTPUT) : new String[0];
        for (int channel = 0; channel < 2; channel++) {
            if (speakers.length > 0) {
                LibJack.jack_connect(
                        client,
                        LibJack.jack_port_name(cycle.outputPorts[channel]),
                        speakers[channel % speakers.length]);
            }
            if (microphones.length > 0) {
                LibJack.jack_connect(
                        client,
                        microphones[channel % microphones.length],
                        LibJack.jack_port_name(cycle.inputPorts[channel]));
            }
        }
    }

    private String[] physicalPorts(long direction) {
        Pointer names = LibJack.jack_get_ports(client, null, LibJack.AUDIO_TYPE, LibJack.PORT_IS_PHYSICAL | direction);
        if (names == null) {
            return new String[0];
        }
        String[] ports = names.getStringArray(0);
        LibJack.jack_free(names);
        return ports;
    }

    private int process(int frames, long unused) {
        allowCancel(false);
        isInCycle = true;
        cycleNanos = System.nanoTime();
        cycle.begin(frames);
        processor.accept(cycle);
        isInCycle = false;
        while (isAbandoned) {
            LockSupport.park(); // A cancellation is waiting for this thread.
        }
        allowCancel(true);
        return 0;
    }

    private void shutDown(long unused) {
        isShutDown = true;
    }

    /** JACK 2 may cancel its thread at any instruction, which the JVM survives only where no Java code is under way. */
    private static void allowCancel(boolean isAllowed) {
        if (Platform.isLinux()) {
            LibJack.Threads.pthread_setcancelstate(
                    isAllowed ? LibJack.Threads.CANCEL_ENABLE : LibJack.Threads.CANCEL_DISABLE, 0);
        }
    }
}

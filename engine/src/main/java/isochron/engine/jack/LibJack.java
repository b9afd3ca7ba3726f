package isochron.engine.jack;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The functions of libjack, by JNA's direct mapping. Pointers are longs, so that neither a call nor a callback allocates.
 *
 * <p>Sound is made in a process callback, and not by {@code jack_set_process_thread}. JACK 2 ends its thread with {@code
 * pthread_cancel}, and after the server's death a Java loop round {@code jack_cycle_wait} cannot be left before that. The JVM
 * then crashes at its next collection.
 */
final class LibJack {
    static final int NO_START_SERVER = 0x01;
    static final long PORT_IS_INPUT = 0x1;
    static final long PORT_IS_OUTPUT = 0x2;
    static final long PORT_IS_PHYSICAL = 0x4;
    static final String AUDIO_TYPE = "32 bit float mono audio";
    static final String MIDI_TYPE = "8 bit raw midi";

    /** Reads and writes at absolute addresses. */
    static final Pointer MEMORY = new Pointer(0);

    public interface ProcessCallback extends Callback {
        int process(int frames, long argument);
    }

    public interface ShutdownCallback extends Callback {
        void shutDown(long argument);
    }

    static {
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("JACK needs a 64-bit Java");
        }
        Native.register(Platform.isWindows() ? "libjack64" : Platform.isMac() ? "jack" : "libjack.so.0");
        // libjack would print five lines at each search for a server. strlen takes the message, and does no harm.
        Pointer ignore = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("strlen");
        jack_set_error_function(ignore);
        jack_set_info_function(ignore);
    }

    private LibJack() {}

    static native void jack_set_error_function(Pointer function);

    static native void jack_set_info_function(Pointer function);

    static native long jack_client_open(String name, int options, long status);

    static native int jack_client_close(long client);

    static native int jack_activate(long client);

    static native int jack_deactivate(long client);

    static native int jack_set_process_callback(long client, ProcessCallback callback, long argument);

    static native void jack_on_shutdown(long client, ShutdownCallback callback, long argument);

    static native int jack_get_sample_rate(long client);

    static native int jack_get_buffer_size(long client);

    static native int jack_last_frame_time(long client);

    static native int jack_transport_query(long client, long position);

    static native long jack_port_register(long client, String name, String type, long flags, long bufferSize);

    static native String jack_port_name(long port);

    static native long jack_port_get_buffer(long port, int frames);

    static native void jack_port_get_latency_range(long port, int mode, int[] range);

    static native @Nullable Pointer jack_get_ports(long client, @Nullable String name, String type, long flags);

    static native int jack_connect(long client, String from, String to);

    static native void jack_free(Pointer memory);

    static native int jack_midi_get_event_count(long buffer);

    static native int jack_midi_event_get(long event, long buffer, int index);

    /** Linux's thread cancellation. */
    static final class Threads {
        static final int CANCEL_ENABLE = 0;
        static final int CANCEL_DISABLE = 1;

        static {
            Native.register(Platform.C_LIBRARY_NAME);
        }

        private Threads() {}

        static native int pthread_setcancelstate(int state, long old);
    }
}

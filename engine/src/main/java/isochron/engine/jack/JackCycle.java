package isochron.engine.jack;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import isochron.engine.command.MidiEvents;
import java.io.IOException;

/** A client's ports, and what is in them during one cycle. It is read and written on the process thread, without allocating. */
public final class JackCycle implements MidiEvents {
    // The offsets in jack_midi_event_t.
    private static final int EVENT_SIZE = 8;
    private static final int EVENT_BUFFER = 16;
    private static final int EVENT_BYTES = 24;

    final long[] outputPorts;
    final long[] inputPorts;

    private final long client;
    private final long midiPort;
    private final long[] outputs = new long[2];
    private final long[] inputs = new long[2];
    private final Memory event = new Memory(EVENT_BYTES);
    private final JackTransport transport = new JackTransport();
    private long midi;
    private int frames;
    private int sampleRate;
    private int startFrame;
    private boolean followsGap;

    JackCycle(long client) throws IOException {
        this.client = client;
        outputPorts = new long[] {
            port("left", LibJack.AUDIO_TYPE, LibJack.PORT_IS_OUTPUT),
            port("right", LibJack.AUDIO_TYPE, LibJack.PORT_IS_OUTPUT)
        };
        inputPorts = new long[] {
            port("in-left", LibJack.AUDIO_TYPE, LibJack.PORT_IS_INPUT),
            port("in-right", LibJack.AUDIO_TYPE, LibJack.PORT_IS_INPUT)
        };
        midiPort = port("midi-in", LibJack.MIDI_TYPE, LibJack.PORT_IS_INPUT);
    }

    public int frames() {
        return frames;
    }

    public int sampleRate() {
        return sampleRate;
    }

    /** Whether the server's clock went on while we missed a cycle. PipeWire does not always report that as an xrun. */
    public boolean followsGap() {
        return followsGap;
    }

    public JackTransport transport() {
        return transport;
    }

    public void read(int channel, int offset, float[] into, int count) {
        LibJack.MEMORY.read(inputs[channel] + (long) Float.BYTES * offset, into, 0, count);
    }

    /** What is not written is silent. */
    public void write(int channel, int offset, float[] samples, int count) {
        LibJack.MEMORY.write(outputs[channel] + (long) Float.BYTES * offset, samples, 0, count);
    }

    @Override
    public int midiCount() {
        return LibJack.jack_midi_get_event_count(midi);
    }

    @Override
    public int selectMidi(int index) {
        if (LibJack.jack_midi_event_get(Pointer.nativeValue(event), midi, index) != 0) {
            event.clear();
        }
        return event.getInt(0);
    }

    @Override
    public int midiSize() {
        return (int) event.getLong(EVENT_SIZE);
    }

    @Override
    public int midiByte(int index) {
        return index < midiSize() ? LibJack.MEMORY.getByte(event.getLong(EVENT_BUFFER) + index) & 0xFF : 0;
    }

    void begin(int cycleFrames) {
        int start = LibJack.jack_last_frame_time(client);
        int rate = LibJack.jack_get_sample_rate(client);
        followsGap = cycleFrames == frames && rate == sampleRate && start - startFrame > frames;
        startFrame = start;
        frames = cycleFrames;
        sampleRate = rate;
        for (int channel = 0; channel < 2; channel++) {
            inputs[channel] = LibJack.jack_port_get_buffer(inputPorts[channel], frames);
            outputs[channel] = LibJack.jack_port_get_buffer(outputPorts[channel], frames);
            LibJack.MEMORY.setMemory(outputs[channel], (long) Float.BYTES * frames, (byte) 0);
        }
        midi = LibJack.jack_port_get_buffer(midiPort, frames);
        transport.query(client, rate);
    }

    private long port(String name, String type, long direction) throws IOException {
        long port = LibJack.jack_port_register(client, name, type, direction, 0);
        if (port == 0) {
            throw new IOException("JACK refused the port " + name);
        }
        return port;
    }
}

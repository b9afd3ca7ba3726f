package isochron.engine.audio;

import isochron.engine.command.Command;
import isochron.engine.command.SystemExclusive;
import isochron.engine.midi.Midi;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;

/** Listens to every MIDI input that is plugged in. Java tells of no change, so it is polled. One thread at a time. */
final class MidiInputs {
    private final MidiQueue queue;
    private final MidiPorts ports = new MidiPorts();
    /** By the device itself, since CoreMidi4J gives every device a new info at each change of the setup. */
    private final Map<MidiDevice, Connection> connections = new LinkedHashMap<>();

    private final Map<String, String> problems = new TreeMap<>();
    private final BitSet sources = new BitSet();

    MidiInputs(MidiQueue queue) {
        this.queue = queue;
    }

    List<String> names() {
        return connections.values().stream().map(connection -> connection.name).toList();
    }

    List<String> problems() {
        Stream<String> passedOver = connections.values().stream()
                .filter(connection -> connection.hasPassedOver)
                .map(connection -> "The MIDI input \"" + connection.name
                        + "\" sent a system-exclusive message that Isochron does not follow.");
        return Stream.concat(problems.values().stream(), passedOver).toList();
    }

    void update(Set<String> ignored) {
        Map<String, MidiDevice> present = ports.scan();
        present.keySet().removeAll(ignored);

        for (Connection connection : List.copyOf(connections.values())) {
            if (!present.containsValue(connection.device) || !connection.device.isOpen()) {
                disconnect(connection);
                problems.put(
                        connection.name,
                        "The MIDI input \"" + connection.name
                                + "\" was unplugged. It will play again when it is back.");
            }
        }
        problems.keySet().removeAll(ignored);
        present.forEach((name, device) -> {
            if (!connections.containsKey(device)) {
                connect(name, device);
            }
        });
    }

    void close() {
        List.copyOf(connections.values()).forEach(this::disconnect);
    }

    private void connect(String name, MidiDevice device) {
        int source = sources.nextClearBit(MidiQueue.FIRST_DEVICE);
        if (source > MidiQueue.LAST_DEVICE) {
            return;
        }
        Connection connection = new Connection(name, device, source);
        try {
            device.open();
            device.getTransmitter().setReceiver(connection);
            connections.put(connection.device, connection);
            sources.set(source);
            problems.remove(name);
        } catch (MidiUnavailableException | RuntimeException e) {
            device.close();
            problems.put(name, "The MIDI input \"" + name + "\" cannot be opened: another program may be using it.");
        }
    }

    private void disconnect(Connection connection) {
        connections.remove(connection.device);
        connection.end();
        sources.clear(connection.source);
        connection.device.close();
    }

    /** Synchronized, so that no note can slip in after the reset. The audio thread never comes here. */
    private final class Connection implements Receiver {
        final String name;

        final MidiDevice device;
        final int source;
        private final SystemExclusive exclusive;
        private boolean hasEnded;
        volatile boolean hasPassedOver;

        Connection(String name, MidiDevice device, int source) {
            this.name = name;

            this.device = device;
            this.source = source;
            exclusive = new SystemExclusive(message -> queue.offer(System.nanoTime(), source, message));
        }

        /** The device's own time stamp is optional, and on a clock of its own; the moment of arrival is used instead. */
        @Override
        public synchronized void send(MidiMessage message, long deviceMicroseconds) {
            if (!hasEnded
                    && message instanceof SysexMessage packet
                    && !exclusive.receive(packet.getStatus(), ByteBuffer.wrap(packet.getData()))) {
                hasPassedOver = true;
            } else if (!hasEnded
                    && message instanceof ShortMessage played
                    && played.getStatus() >= Midi.NOTE_OFF
                    && !Command.isPart(played.getStatus())
                    && played.getStatus() != ShortMessage.ACTIVE_SENSING) {
                queue.send(
                        source,
                        played.getStatus(),
                        played.getData1() & Midi.MAX_DATA,
                        played.getData2() & Midi.MAX_DATA);
            }
        }

        @Override
        public void close() {}

        synchronized void end() {
            hasEnded = true;
            queue.send(source, Midi.RESET, 0, 0);
        }
    }
}

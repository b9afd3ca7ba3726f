package isochron.engine.audio;

import isochron.testing.Await;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Transmitter;
import javax.sound.midi.spi.MidiDeviceProvider;

/** Keyboards that Java's MIDI system finds as it does real ones, and that a test plugs in and pulls out. */
public final class TestKeyboards extends MidiDeviceProvider {
    static final List<Keyboard> PLUGGED = new CopyOnWriteArrayList<>();

    static Keyboard plug(String name) {
        Keyboard keyboard = new Keyboard(name);
        PLUGGED.add(keyboard);
        return keyboard;
    }

    @Override
    public MidiDevice.Info[] getDeviceInfo() {
        return PLUGGED.stream().map(Keyboard::getDeviceInfo).toArray(MidiDevice.Info[]::new);
    }

    @Override
    public MidiDevice getDevice(MidiDevice.Info info) {
        return PLUGGED.stream()
                .filter(keyboard -> keyboard.info.equals(info))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    static final class Keyboard implements MidiDevice, Transmitter {
        volatile boolean isBusy;

        private volatile Info info;
        private volatile boolean isOpen;
        private volatile Receiver receiver;

        Keyboard(String name) {
            info = new Info(name, "Isochron", "A keyboard for tests", "1") {};
        }

        /** As CoreMidi4J does for every device when any is plugged in. */
        void renewInfo() {
            info = new Info(info.getName(), info.getVendor(), info.getDescription(), info.getVersion()) {};
        }

        void play(int status, int data1, int data2) throws InvalidMidiDataException {
            Await.until(info + " is listened to", () -> receiver != null);
            receiver.send(new ShortMessage(status, data1, data2), -1);
        }

        /** A packet of a system-exclusive message, with its status. */
        void send(String hex) throws InvalidMidiDataException {
            Await.until(info + " is listened to", () -> receiver != null);
            byte[] bytes = HexFormat.of().parseHex(hex);
            receiver.send(new SysexMessage(bytes, bytes.length), -1);
        }

        @Override
        public Info getDeviceInfo() {
            return info;
        }

        @Override
        public void open() throws MidiUnavailableException {
            if (isBusy) {
                throw new MidiUnavailableException("busy");
            }
            isOpen = true;
        }

        @Override
        public void close() {
            isOpen = false;
        }

        @Override
        public boolean isOpen() {
            return isOpen;
        }

        @Override
        public long getMicrosecondPosition() {
            return -1;
        }

        @Override
        public int getMaxReceivers() {
            return 0;
        }

        @Override
        public int getMaxTransmitters() {
            return 1;
        }

        @Override
        public Receiver getReceiver() {
            return receiver;
        }

        @Override
        public void setReceiver(Receiver listener) {
            receiver = listener;
        }

        @Override
        public List<Receiver> getReceivers() {
            return List.of();
        }

        @Override
        public Transmitter getTransmitter() {
            return this;
        }

        @Override
        public List<Transmitter> getTransmitters() {
            return List.of(this);
        }
    }
}

package isochron.engine.audio;

/** Hears what is played on instruments and through {@link Player#send}, but not songs, nor the ticks of a clock. */
@FunctionalInterface
public interface MidiListener {
    /**
     * Called on the sender's thread, never the audio thread; the next message waits for it, so be quick. A panic, and an
     * instrument that goes, arrive as {@link isochron.engine.midi.Midi#RESET}.
     */
    void onMidi(int status, int data1, int data2);
}

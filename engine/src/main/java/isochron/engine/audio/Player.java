package isochron.engine.audio;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;

/**
 * Plays patches live, from every MIDI instrument that is plugged in.
 *
 * <pre>{@code
 * try (Player player = Player.start()) {
 *     player.open(patch).join();
 *     player.play(score).join();
 * }
 * }</pre>
 *
 * <p>A device that is missing, or dies, is never an error: the player keeps time in silence, says why in its {@link
 * #status}, and takes the device up when it appears. Any thread may call any method. Only starting, recording and
 * closing wait; futures complete on the player's own threads, so what follows from them must be quick.
 */
public final class Player implements AutoCloseable {
    private final SharedAudioState shared;
    private final DeviceSupervisor devices;
    private volatile SongPlayback latestSong = new SongPlayback(Score.EMPTY);
    private volatile boolean loopsSongs;

    Player(AudioSettings settings, SharedAudioState shared, OutputDevice output) {
        this.shared = shared;
        devices = new DeviceSupervisor(settings, shared, output);
        addMidiListener((status, note, velocity) -> {
            if (Midi.isNoteOn(status, velocity)) {
                resume();
            }
        });
    }

    /** Opens the system's default output, and plays silence until it is given a patch. */
    public static Player start() {
        return start(AudioSettings.DEFAULT);
    }

    /** Opens an output, and plays silence until it is given a patch. MIDI inputs follow within moments. */
    public static Player start(AudioSettings settings) {
        SharedAudioState shared = new SharedAudioState();
        return new Player(settings, shared, new OutputDevice(settings, shared));
    }

    /** Opens a patch of built-in modules. What it cannot use of the patch is left out: see {@link Circuit#problems}. */
    public CompletableFuture<Void> open(Patch patch) {
        return open(Circuit.of(patch, Catalog.builtIn()));
    }

    /**
     * Fades to another patch.
     *
     * @return completes when this circuit or a later one plays. It fails if the circuit does not fit in memory, and the
     *     old one then plays on.
     */
    public CompletableFuture<Void> open(Circuit circuit) {
        return devices.control.load(circuit, true);
    }

    /** Takes an edit of the patch that is playing, without a click. The result is as for {@link #open(Circuit)}. */
    public CompletableFuture<Void> load(Circuit circuit) {
        return devices.control.load(circuit, false);
    }

    /**
     * Makes a knob glide to a value, after the circuits given so far. Unlike {@link #load}, it costs the same in a patch of
     * any size. The value lasts until the next circuit, so keep it in your patch too, by {@link Patch#withKnob}.
     *
     * @throws IllegalArgumentException if the latest circuit has no such input, or the value is not finite
     */
    public void setKnob(PortRef input, double value) {
        devices.control.setKnob(input, value);
    }

    /**
     * As {@link Synth#takeControllerMoves}, for instruments and songs alike. Call it on the thread that edits the patch,
     * and the patch and the sound always come to agree. It does not wait.
     */
    public Map<PortRef, Double> takeControllerMoves() {
        return devices.control.takeControllerMoves();
    }

    /** Calls {@code listener}, on a thread of the player's, every few hundredths of a second while there are moves to take. */
    public void onControllerMoves(Runnable listener) {
        devices.control.onControllerMoves = listener;
    }

    /**
     * The synth, for its taps and statuses; give circuits and messages to the player instead. It is replaced when the
     * rate changes or a module hangs, so ask each time, and tap the new one when it is another.
     */
    public Synth synth() {
        return devices.control.synth();
    }

    /**
     * Plays a score from its start, in place of any other, once the circuits given so far are playing.
     *
     * @return completes when the score has ended or been stopped. The last notes' tails are still sounding then.
     */
    public CompletableFuture<Void> play(Score score) {
        SongPlayback song = new SongPlayback(score);
        song.isLooping = loopsSongs;
        latestSong = song;
        devices.control.play(song);
        resume();
        return song.end();
    }

    /** Ends the song and its notes. Keys that a musician holds sound on. */
    public void stopSong() {
        devices.control.stopSong();
    }

    /** How far the song has got, if one is playing. */
    public OptionalDouble songSeconds() {
        SongPlayback song = shared.song;
        return song == null || song.isOver() ? OptionalDouble.empty() : OptionalDouble.of(song.seconds());
    }

    /** Pausing ends the song's notes. Those that are held at its place start again when it goes on. */
    public void pauseSong(boolean isPaused) {
        latestSong.isPaused = isPaused;
    }

    public boolean isSongPaused() {
        return latestSong.isPaused;
    }

    /** Goes to a place in the song, with the controllers, the tuning and the held notes that it has there. */
    public void seekSong(double seconds) {
        if (Double.isNaN(seconds)) {
            throw new IllegalArgumentException("A place in a song must be a number");
        }
        latestSong.seek(seconds);
    }

    /** Sets whether this song and later ones begin again at their ends, and so play until they are stopped. */
    public void loopSongs(boolean isOn) {
        loopsSongs = isOn;
        latestSong.isLooping = isOn;
    }

    public boolean loopsSongs() {
        return loopsSongs;
    }

    /** The keys that the song holds down. Listeners are not told of a song's messages. */
    public BitSet songKeys() {
        SongPlayback song = latestSong;
        return song.isOver() ? new BitSet() : song.keys();
    }

    /** Presses a key on channel 1. */
    public void noteOn(int note, int velocity) {
        send(Midi.NOTE_ON, note, velocity);
    }

    /** Lets a key on channel 1 go. */
    public void noteOff(int note) {
        send(Midi.NOTE_OFF, note, 0);
    }

    /** Plays a short message, as one more instrument would. {@link Midi#RESET} ends all notes that came this way. */
    public void send(int status, int data1, int data2) {
        shared.midi.send(MidiQueue.PROGRAM, status, data1, data2);
    }

    public void addMidiListener(MidiListener listener) {
        shared.midi.listeners.add(listener);
    }

    public void removeMidiListener(MidiListener listener) {
        shared.midi.listeners.remove(listener);
    }

    /** Stops the song, ends every note, and starts every module anew, so that echoes and feedback end too. */
    public void panic() {
        stopSong();
        restart();
    }

    /**
     * Ends every note and echo, and silences even a patch that plays by itself, in a recording too. The silence lasts until
     * a key is pressed, a score is played or {@link #resume} is called. A song goes on unheard unless it is paused.
     */
    public void silence() {
        shared.isSilenced = true;
        restart();
    }

    public void resume() {
        shared.isSilenced = false;
    }

    public boolean isSilenced() {
        return shared.isSilenced;
    }

    private void restart() {
        MidiFeed.silenceAll(shared.midi);
        send(Midi.RESET, 0, 0);
        devices.control.restart();
    }

    public double volume() {
        return shared.volume;
    }

    /** Sets the gain to the device, from 0 to 1. It does not change what is recorded. */
    public void setVolume(double gain) {
        if (!(gain >= 0 && gain <= 1)) {
            throw new IllegalArgumentException("The volume must be from 0 to 1, not " + gain);
        }
        shared.volume = gain;
    }

    /**
     * Records from now until the recording, or the player, is closed. An earlier recording ends.
     *
     * @throws IOException if the file cannot be made; the message is for the user
     */
    public synchronized Recording record(Path file) throws IOException {
        finishRecording();
        Recording recording = Recording.start(file, (int) synth().timing().sampleRate());
        shared.recording = recording;
        return recording;
    }

    public AudioSettings settings() {
        return devices.settings();
    }

    /**
     * Changes devices. A change of rate or threads starts every module anew.
     *
     * @return completes when the {@link #status} tells how it went
     */
    public CompletableFuture<Void> configure(AudioSettings settings) {
        return devices.configure(settings);
    }

    /** How things stood at most a tenth of a second ago. It is cheap enough to ask on every frame of a display. */
    public AudioStatus status() {
        return devices.status();
    }

    /** The device that plays, if one does. Unlike {@link #status}, it asks the driver. */
    public Optional<OutputLine> outputLine() {
        return devices.outputLine();
    }

    public Meters meters() {
        return shared.meters;
    }

    /** Completes a recording, fades out, and frees the devices, the modules and the threads. */
    @Override
    public synchronized void close() {
        finishRecording();
        devices.close();
    }

    private void finishRecording() {
        Recording recording = shared.recording;
        shared.recording = null;
        if (recording != null) {
            recording.finish();
        }
    }
}

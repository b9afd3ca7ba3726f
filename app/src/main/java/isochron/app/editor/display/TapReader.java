package isochron.app.editor.display;

import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A port's signal as one row of samples. It taps the port when first asked, and again after it has been closed. */
final class TapReader {
    /** A window is at least this long: 8192 samples at 48 kHz, two periods of 12 Hz. */
    private static final double WINDOW_SECONDS = 0.16;

    private static final long ALL_VOICES = -1;

    private final SoundFeed feed;
    private final Probe probe;
    private final VoiceChoice voices;
    private DoubleSupplier gain = () -> 1;
    private @Nullable Tap tap;
    private double sampleRate = 48_000;
    private float[] scratch = {};
    private long position;
    private int voice;

    TapReader(SoundFeed feed, Probe probe) {
        this(feed, probe, VoiceChoice.LAST_NOTE);
    }

    TapReader(SoundFeed feed, Probe probe, VoiceChoice voices) {
        this.feed = feed;
        this.probe = probe;
        this.voices = voices;
    }

    /** Makes the channel as loud as it is after a gain that another input sets. */
    TapReader timesInput(PortRef input) {
        gain = () -> {
            float[] values = feed.peekInput(input);
            return values.length == 0 ? 1 : values[0];
        };
        return this;
    }

    Probe probe() {
        return probe;
    }

    /** Moves on to the present, and returns how many frames are new: at most a window. */
    int advance() {
        long before = position;
        position = present();
        if (tap != null) {
            int wanted = voices.equals(VoiceChoice.LAST_NOTE)
                    ? feed.lastVoice(probe.unitPath(feed.circuit()))
                    : voices.number();
            voice = Math.max(0, Math.min(wanted, tap.voices() - 1));
            tap.keepAwake(voices.equals(VoiceChoice.SUM) ? ALL_VOICES : 1L << voice);
        }
        return (int) Math.min(windowFrames(), position - before);
    }

    /** How many frames have passed the tap. */
    long present() {
        Synth synth = feed.synth();
        if (tap == null && synth != null) {
            sampleRate = synth.timing().sampleRate();
            int capacity = 2 * windowFrames();
            boolean hasOneTarget = synth.circuit().targetOf(probe.port()).isPresent();
            tap = probe.isInput()
                    ? synth.tapInput(hasOneTarget ? probe.port() : probe.inner(synth.circuit()), capacity)
                    : synth.tapOutput(probe.port(), capacity);
        }
        return tap == null ? 0 : tap.position();
    }

    /** Where {@link #advance} has got to. */
    long position() {
        return position;
    }

    /** Copies the frames that came just before {@link #position}. */
    void read(float[] into, int frames) {
        read(position, into, frames);
    }

    void read(long endPosition, float[] into, int frames) {
        if (tap == null) {
            return;
        }
        tap.read(voice, endPosition, into, frames);
        for (int other = 1; voices.equals(VoiceChoice.SUM) && other < tap.voices(); other++) {
            scratch = scratch.length < frames ? new float[windowFrames()] : scratch;
            tap.read(other, endPosition, scratch, frames);
            for (int i = 0; i < frames; i++) {
                into[i] += scratch[i];
            }
        }
        float factor = (float) gain.getAsDouble();
        for (int i = 0; factor != 1 && i < frames; i++) {
            into[i] *= factor;
        }
    }

    /** The most frames that can be read at once: a power of two. */
    int windowFrames() {
        return 2 * Integer.highestOneBit((int) (WINDOW_SECONDS * sampleRate));
    }

    double sampleRate() {
        return sampleRate;
    }

    /** The voice that is being heard, from 0. */
    int voice() {
        return voice;
    }

    /** The voices that the port carries. */
    int width() {
        return tap == null ? 0 : tap.voices();
    }

    void close() {
        if (tap != null) {
            tap.close();
        }
        tap = null;
        position = 0;
    }
}

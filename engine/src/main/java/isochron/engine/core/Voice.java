package isochron.engine.core;

import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.engine.dsp.Ramp;
import isochron.engine.keys.KeysBlock;
import isochron.engine.midi.Midi;
import isochron.engine.rest.RepeatingBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One voice of {@link MidiIn}: the note that it has, and the signals that tell a patch of it. */
final class Voice {
    /** In the order in which voices are taken for a new note. */
    enum Phase {
        FREE,
        PEDALLED,
        DOWN
    }

    private static final Output[] OUTPUTS = {
        MidiIn.PITCH,
        MidiIn.GATE,
        MidiIn.TRIGGER,
        MidiIn.VELOCITY,
        KeysBlock.SMOOTH_VELOCITY,
        MidiIn.AFTERTOUCH,
        MidiIn.TIMBRE,
        MidiIn.VOLUME,
        MidiIn.EXPRESSION,
        MidiIn.PAN
    };

    /** For this long after its gate closes a voice may still ring, and a step in its velocity would click. */
    private static final double RINGING_SECONDS = 10;

    /** The same for its channel's levels. It is shorter, as a glide from another part's level would sound a muted part. */
    private static final double RINGING_LOUDLY_SECONDS = 1;

    private final double sampleRate;
    private final int smoothingFrames;
    private final int triggerFrames;
    private final Gate gate = new Gate();
    private final Gate trigger = new Gate();
    private final Ramp glide = new Ramp(0);
    private final Ramp bend = new Ramp(0);
    private final Ramp aftertouch = new Ramp(0);
    private final Ramp timbre = new Ramp(0);
    private final Ramp velocity = new Ramp(0);
    private final Ramp volume = new Ramp(0);
    private final Ramp expression = new Ramp(0);
    private final Ramp pan = new Ramp(0);

    private Phase phase = Phase.FREE;
    private int key = Key.NONE;
    private long since;
    private boolean isLatched;
    private long framesSinceRelease = Long.MAX_VALUE / 2;
    private double keyPressure;
    private double ownBendOctaves;

    /** A note starts with its controllers in place: they are smoothed only once it has been heard. */
    private boolean isUnheard;

    /** Whether every signal stays as it was in the last frame. Whatever sets one moving clears this. */
    private boolean isAtRest;

    Voice(double sampleRate) {
        this.sampleRate = sampleRate;
        smoothingFrames = SmoothedController.smoothingFrames(sampleRate);
        triggerFrames = Gate.triggerFrames(sampleRate);
    }

    Phase phase() {
        return phase;
    }

    /** The key that the voice has, or had last; {@link Key#NONE} before its first. */
    int key() {
        return key;
    }

    /** Whether this voice should go to a new note before another does. */
    boolean yieldsBefore(Voice other) {
        return phase == other.phase ? since < other.since : phase.compareTo(other.phase) < 0;
    }

    /** Takes a key without a new attack. If {@code startPitch} is NaN, it slides from where it is. */
    void slideTo(int newKey, double startPitch, double pitch, int glideFrames, long now) {
        if (!Double.isNaN(startPitch)) {
            glide.moveTo(startPitch, 0);
        }
        glide.moveTo(pitch, key == Key.NONE && Double.isNaN(startPitch) ? 0 : glideFrames);
        isLatched &= newKey == key;
        key = newKey;
        phase = Phase.DOWN;
        since = now;
        keyPressure = 0;
        isAtRest = false;
    }

    void attack(int keyVelocity) {
        velocity.moveTo((double) keyVelocity / Midi.MAX_DATA, soundedWithin(RINGING_SECONDS) ? smoothingFrames : 0);
        gate.open();
        trigger.pulse(triggerFrames);
        isUnheard = true;
        isAtRest = false;
    }

    /** Leaves its key to another voice, and rings on as it is. */
    void giveUpKey() {
        key = Key.NONE;
    }

    void retune(double pitch) {
        glide.moveTo(pitch, smoothingFrames);
        isAtRest = false;
    }

    void press(double pressure) {
        keyPressure = pressure;
    }

    /** The key comes up. The next {@link #follow} ends the note unless a pedal holds it. */
    void lift() {
        if (phase == Phase.DOWN) {
            phase = Phase.PEDALLED;
        }
    }

    /** The sostenuto pedal goes down, and catches the key if that is down. */
    void latch() {
        isLatched = phase == Phase.DOWN;
    }

    void end(long now) {
        if (phase != Phase.FREE) {
            phase = Phase.FREE;
            since = now;
            isLatched = false;
            gate.close();
            isAtRest = false;
        }
    }

    /** Takes up the pedals and controllers of the note's channel. */
    void follow(Channels channels, Parts parts, long now) {
        if (key == Key.NONE) {
            return;
        }
        int channel = Key.channel(key);
        isLatched &= channels.hasSostenuto(channel);
        if (phase == Phase.PEDALLED && !isLatched && !channels.sustains(channel)) {
            end(now);
        }
        int frames = isUnheard ? 0 : smoothingFrames;
        int part = channels.manager(channel);
        boolean isMember = channels.isMember(channel);
        // In MPE a lifted key gives up its channel, whose controllers then belong to the next note.
        if (!isMember || phase == Phase.DOWN) {
            ownBendOctaves = channels.octaves(channel);
            aftertouch.moveTo(Math.max(keyPressure, channels.pressure(channel)), frames);
            timbre.moveTo(channels.timbre(channel), frames);
        }
        bend.moveTo(
                ownBendOctaves
                        + (isMember ? channels.octaves(part) : 0)
                        + parts.transposition(part, parts.isDrums(part, part == Midi.DRUM_CHANNEL)),
                frames);
        int levelFrames = soundedWithin(RINGING_LOUDLY_SECONDS) ? smoothingFrames : frames;
        volume.moveTo(parts.volume(part), levelFrames);
        expression.moveTo(parts.expression(part), levelFrames);
        pan.moveTo(parts.pan(part), levelFrames);
        isAtRest = false;
    }

    /** Writes frames of all voices, and spares the outputs that nothing reads. */
    static void write(Voice[] voices, PolyBlock block, int from, int to) {
        for (Voice voice : voices) {
            voice.framesSinceRelease = voice.phase == Phase.FREE ? voice.framesSinceRelease + to - from : 0;
        }
        boolean isWhole = to - from == block.frames();
        if (isWhole && areAtRest(voices) && block instanceof RepeatingBlock resting && resting.repeat(OUTPUTS)) {
            return;
        }
        float[][] pitches = block.write(MidiIn.PITCH);
        float[][] gates = block.write(MidiIn.GATE);
        float[][] triggers = rowsIfUsed(block, MidiIn.TRIGGER);
        float[][] velocities = rowsIfUsed(block, MidiIn.VELOCITY);
        float[][] aftertouches = rowsIfUsed(block, MidiIn.AFTERTOUCH);
        float[][] timbres = rowsIfUsed(block, MidiIn.TIMBRE);
        float[][] smoothVelocities = rowsIfUsed(block, KeysBlock.SMOOTH_VELOCITY);
        float[][] volumes = rowsIfUsed(block, MidiIn.VOLUME);
        float[][] expressions = rowsIfUsed(block, MidiIn.EXPRESSION);
        float[][] pans = rowsIfUsed(block, MidiIn.PAN);
        for (int i = 0; i < voices.length; i++) {
            Voice voice = voices[i];
            voice.glide.fillPlus(voice.bend, pitches[i], from, to);
            voice.gate.fill(gates[i], from, to);
            voice.trigger.fill(triggers == null ? null : triggers[i], from, to);
            voice.aftertouch.fill(aftertouches == null ? null : aftertouches[i], from, to);
            voice.timbre.fill(timbres == null ? null : timbres[i], from, to);
            if (velocities != null) {
                Arrays.fill(velocities[i], from, to, voice.velocity.target());
            }
            voice.velocity.fill(smoothVelocities == null ? null : smoothVelocities[i], from, to);
            voice.volume.fill(volumes == null ? null : volumes[i], from, to);
            voice.expression.fill(expressions == null ? null : expressions[i], from, to);
            voice.pan.fill(pans == null ? null : pans[i], from, to);
            voice.isUnheard = false;
            voice.isAtRest = voice.isAtRest || voice.hasComeToRest();
        }
    }

    private static boolean areAtRest(Voice[] voices) {
        for (Voice voice : voices) {
            if (!voice.isAtRest) {
                return false;
            }
        }
        return true;
    }

    private boolean hasComeToRest() {
        return gate.isAtRest()
                && trigger.isAtRest()
                && glide.isSteady()
                && bend.isSteady()
                && aftertouch.isSteady()
                && timbre.isSteady()
                && velocity.isSteady()
                && volume.isSteady()
                && expression.isSteady()
                && pan.isSteady();
    }

    private boolean soundedWithin(double seconds) {
        return (double) framesSinceRelease < seconds * sampleRate;
    }

    private static float @Nullable [][] rowsIfUsed(PolyBlock block, Output output) {
        return block.isUsed(output) ? block.write(output) : null;
    }
}

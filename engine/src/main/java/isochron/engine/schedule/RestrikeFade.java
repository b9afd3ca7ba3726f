package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.SignalKind;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Signals;
import isochron.api.dsp.VoiceSets;
import isochron.engine.circuit.Unit;
import isochron.engine.dsp.Extrapolator;
import java.util.Arrays;

/**
 * Hides the jump in a module's sound where a key resets a voice that has played before. The sound fades to the new one
 * from a prediction of how the old would have gone on, which needs nothing of the module. Audio thread only, once made.
 */
final class RestrikeFade {
    private static final double SECONDS = 0.004;

    /** The start of the fade is all prediction, as the jump takes up to 0.5 ms to pass a module's filters. */
    private static final double HELD_FRACTION = 0.125;

    /** A system that swings by less than this is at rest, and keeps the whole attack of its strike. */
    private static final float RESTING_SWING = 0.002f;

    /** A prediction may go this many times further from the last sample than the past has swung. */
    private static final float MAX_SWINGS = 2;

    final Input reset;

    private final Output[] outputs;
    private final Voice[][] voices;
    private final Extrapolator extrapolator;
    private final int length;

    RestrikeFade(Unit unit, Input reset, Timing timing) {
        this.reset = reset;
        length = timing.frames(SECONDS);
        extrapolator = new Extrapolator(length);
        outputs = unit.spec().outputs().stream()
                .filter(output -> output.kind() == SignalKind.AUDIO)
                .toArray(Output[]::new);
        voices = new Voice[outputs.length][];
        for (int i = 0; i < outputs.length; i++) {
            voices[i] = new Voice[unit.voices(outputs[i])];
            Arrays.setAll(voices[i], voice -> new Voice());
        }
    }

    /** Changes what the module has written. */
    void apply(PolyBlock block) {
        float[][] resets = block.read(reset);
        for (int i = 0; i < outputs.length; i++) {
            if (block.isUsed(outputs[i])) {
                float[][] sound = block.write(outputs[i]);
                long awake = block.awake() & VoiceSets.all(voices[i].length);
                for (; awake != 0; awake = VoiceSets.rest(awake)) {
                    int voice = VoiceSets.first(awake);
                    voices[i][voice].apply(resets[voice], sound[voice], block.frames());
                }
            }
        }
    }

    /** Drops the past of voices that fall asleep, or of all after a fault, which may have left values that are not finite. */
    void forget(long which) {
        for (int i = 0; which != 0 && i < voices.length; i++) {
            for (long left = which & VoiceSets.all(voices[i].length); left != 0; left = VoiceSets.rest(left)) {
                Voice voice = voices[i][VoiceSets.first(left)];
                Arrays.fill(voice.past, 0);
                voice.faded = length;
            }
        }
    }

    private final class Voice {
        final float[] past = new float[length];
        final float[] predicted = new float[length];
        final Edge edge = new Edge();
        int oldest;
        int faded = length;
        boolean hasPlayed;

        void apply(float[] resets, float[] sound, int frames) {
            for (int i = 0; i < frames; i++) {
                if (edge.rises(resets[i])) {
                    faded = hasPlayed && predict() ? 0 : length;
                    hasPlayed = true;
                }
                if (faded < length) {
                    double t = Math.max(0, ((double) faded / length - HELD_FRACTION) / (1 - HELD_FRACTION));
                    double old = 1 - t * t * t * (10 + t * (6 * t - 15));
                    sound[i] += (float) (old * (predicted[faded++] - sound[i]));
                }
                past[oldest] = sound[i];
                oldest = oldest + 1 == length ? 0 : oldest + 1;
            }
        }

        /** Says whether there is a sound to fade from. */
        private boolean predict() {
            float last = past[(oldest + length - 1) % length];
            float low = last;
            float high = last;
            for (float sample : past) {
                low = Math.min(low, sample);
                high = Math.max(high, sample);
            }
            if (!(high - low > RESTING_SWING)) {
                return false;
            }
            extrapolator.extrapolate(past, oldest, predicted);
            double reach = MAX_SWINGS * (high - low);
            for (int i = 0; i < length; i++) {
                predicted[i] = (float) Signals.clamp(predicted[i], last - reach, last + reach);
            }
            return true;
        }
    }
}

package isochron.classic.sequencing;

import isochron.api.VoiceRule;
import isochron.api.dsp.Signals;

/** The voices of a cable whose gates are open, in the order in which they opened. */
final class HeldVoices {
    private final int[] byAge = new int[VoiceRule.MAX_VOICES];

    /** A bit for each voice. */
    private long open;

    /** A voice's buffer of an input. One that is narrower than the chord repeats, so a single voice serves all. */
    static float[] buffer(float[][] input, int voice) {
        return input[voice % input.length];
    }

    /** Takes one frame of the gates. */
    void follow(float[][] gates, int voices, int frame) {
        long now = 0;
        for (int voice = 0; voice < voices; voice++) {
            now |= Signals.isOpen(buffer(gates, voice)[frame]) ? 1L << voice : 0;
        }
        if (now == open) {
            return;
        }
        int count = 0;
        for (int k = 0; k < count(); k++) {
            if ((now >>> byAge[k] & 1) != 0) {
                byAge[count++] = byAge[k];
            }
        }
        for (long opened = now & ~open; opened != 0; opened &= opened - 1) {
            byAge[count++] = Long.numberOfTrailingZeros(opened);
        }
        open = now;
    }

    int count() {
        return Long.bitCount(open);
    }

    boolean has(int voice) {
        return (open >>> voice & 1) != 0;
    }

    /** The voice that opened after {@code rank} others. */
    int byAge(int rank) {
        return byAge[rank];
    }

    /** The voice that has {@code rank} others below it. Of two at one pitch, the older is the lower. */
    int byPitch(int rank, float[][] pitches, int frame) {
        for (int k = 0; ; k++) {
            float pitch = buffer(pitches, byAge[k])[frame];
            int below = 0;
            for (int other = 0; other < count(); other++) {
                float otherPitch = buffer(pitches, byAge[other])[frame];
                below += otherPitch < pitch || (otherPitch == pitch && other < k) ? 1 : 0;
            }
            if (below == rank) {
                return byAge[k];
            }
        }
    }

    void clear() {
        open = 0;
    }
}

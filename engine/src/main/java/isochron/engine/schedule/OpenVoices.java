package isochron.engine.schedule;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.dsp.VoiceSets;

/**
 * Finds the frames on which the voices of a gain or a gate rise above zero. A voice then counts as open until it has stayed
 * shut for a whole period of the {@link SleepSchedule}, so a gain that only touches zero puts nothing to sleep. It lives as long
 * as its mixer. Audio thread only, once made.
 */
final class OpenVoices {
    static final int NONE = Integer.MAX_VALUE;

    final InputMixer mixer;

    private final boolean isWiderThanModule;
    private final int[] openingFrames;
    private long open = VoiceSets.EVERY;
    private long openInPeriod = VoiceSets.EVERY;

    /** The voices that open in this block, and are not yet in {@link #open}. */
    private long opening;

    OpenVoices(InputMixer mixer, int moduleVoices) {
        this.mixer = mixer;
        isWiderThanModule = mixer.width > moduleVoices;
        openingFrames = new int[mixer.buffers.length];
    }

    /** The module's voices that are open. */
    long voices() {
        long voices = open & VoiceSets.all(openingFrames.length);
        return isWiderThanModule ? VoiceSets.everyIfAny(voices) : voices;
    }

    void beginPeriod() {
        open = openInPeriod;
        openInPeriod = 0;
    }

    /** Mixes the input's block, and gives the first frame on which a voice opens. */
    int watch(int frames) {
        mixer.mix(frames, VoiceSets.EVERY);
        long unknown = VoiceSets.all(openingFrames.length) & ~openInPeriod & ~mixer.silent();
        for (; unknown != 0; unknown = rest(unknown)) {
            int voice = first(unknown);
            float[] buffer = mixer.buffers[voice];
            int end = mixer.isConstant(voice) ? 1 : frames;
            int frame = 0;
            while (frame < end && buffer[frame] <= 0) {
                frame++;
            }
            if (frame < end) {
                openInPeriod |= 1L << voice;
                openingFrames[voice] = frame;
            }
        }
        opening = openInPeriod & ~open;
        return openUpTo(-1);
    }

    /** Opens the voices that rise up to a frame of the block, and gives the next frame on which one does. */
    int openUpTo(int frame) {
        int next = NONE;
        for (long left = opening; left != 0; left = rest(left)) {
            int voice = first(left);
            if (openingFrames[voice] <= frame) {
                open |= 1L << voice;
            } else {
                next = Math.min(next, openingFrames[voice]);
            }
        }
        opening &= ~open;
        return next;
    }
}

package isochron.classic.dsp;

import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.dsp.VoiceSets;

/**
 * The voices of a module, processed together. Where a voice has little to do, finding its ports would cost as much as its
 * samples, so a bank finds them once for all.
 */
public abstract class VoiceBank<V> implements Processor {
    /** The voices in a share. */
    private static final int GROUP = 4;

    protected final V[] voices;

    protected VoiceBank(V[] voices) {
        this.voices = voices;
        Floats.load();
    }

    /**
     * Processes a set of voices that are awake, and is not empty. Sets from other shares may be running on other threads.
     *
     * @param share picks scratch memory that no other thread is using
     */
    protected abstract void process(PolyBlock block, long set, int share);

    @Override
    public final void process(PolyBlock block) {
        if (block.awake() != 0) {
            process(block, block.awake(), 0);
        }
    }

    @Override
    public final int shares() {
        return (voices.length + GROUP - 1) / GROUP;
    }

    @Override
    public final void processShare(PolyBlock block, int share) {
        long set = block.awake() & VoiceSets.range(GROUP * share, GROUP * (share + 1));
        if (set != 0) {
            process(block, set, share);
        }
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (sameSettings && previous instanceof VoiceBank<?> old && old.getClass() == getClass()) {
            System.arraycopy(old.voices, 0, voices, 0, Math.min(voices.length, old.voices.length));
        }
    }
}

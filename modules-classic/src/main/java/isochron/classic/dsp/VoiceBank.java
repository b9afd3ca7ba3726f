package isochron.classic.dsp;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.api.Processor;

/**
 * The voices of a module, processed together. Where a voice has little to do, finding its ports would cost as much as its
 * samples, so a bank finds them once for all. A set of voices is a long, with a bit for each.
 */
public abstract class VoiceBank<V> implements Processor {
    /** The voices in a share. */
    protected static final int GROUP = 4;

    protected final V[] voices;

    protected VoiceBank(V[] voices) {
        this.voices = voices;
        Floats.load();
    }

    /** The set of the voices in a range of at least one. */
    protected static long range(int from, int to) {
        return (-1L >>> (Long.SIZE - (to - from))) << from;
    }

    protected static boolean has(long set, int voice) {
        return ((set >>> voice) & 1) != 0;
    }

    /** The set of the voices in a range in which all of some inputs are constant. */
    protected static long constant(PolyBlock block, Input[] inputs, int from, int to) {
        long moving = 0;
        for (Input input : inputs) {
            if (block.voices(input) > 1) {
                for (int voice = from; voice < to; voice++) {
                    moving |= block.isConstant(input, voice) ? 0 : 1L << voice;
                }
            } else if (!block.isConstant(input, 0)) {
                return 0;
            }
        }
        return range(from, to) & ~moving;
    }

    /** Processes a range of voices that starts with a share. Other ranges may be running on other threads. */
    protected abstract void process(PolyBlock block, int from, int to);

    @Override
    public final void process(PolyBlock block) {
        process(block, 0, voices.length);
    }

    @Override
    public final int shares() {
        return (voices.length + GROUP - 1) / GROUP;
    }

    @Override
    public final void processShare(PolyBlock block, int share) {
        process(block, GROUP * share, Math.min(voices.length, GROUP * (share + 1)));
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (sameSettings && previous instanceof VoiceBank<?> old && old.getClass() == getClass()) {
            System.arraycopy(old.voices, 0, voices, 0, Math.min(voices.length, old.voices.length));
        }
    }
}

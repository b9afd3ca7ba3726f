package isochron.nonlinear.supersaw;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.dsp.SuperSawLaw.CENTRE;
import static isochron.api.dsp.SuperSawLaw.OSCILLATORS;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.api.dsp.SuperSawLaw;
import isochron.dynamics.kernel.Bank;
import isochron.dynamics.kernel.Feed;
import isochron.dynamics.kernel.Kernel;
import isochron.dynamics.kernel.Notice;
import isochron.dynamics.kernel.Playing;
import isochron.nonlinear.cycles.Weingartner;
import java.util.Arrays;

/** As many voices of the supersaw as fit in one bank of oscillators. */
final class VoiceGroup {
    static final int MAX_VOICES = Bank.MAX_OSCILLATORS / OSCILLATORS;

    /** Keeps the sum near -1..1 at full mix. */
    private static final float LEVEL = 0.4f;

    private final int firstVoice;
    private final int voices;
    private final double sampleRate;
    private final boolean passesZero;
    private final Bank bank;
    private final HighPass[] filters;

    // A buffer for each oscillator. Those of a, b, pm and reset are the voice's own.
    private final float[][] hertz;
    private final float[][] sounds;
    private final float[][] a;
    private final float[][] b;
    private final float[][] pm;
    private final float[][] resets;

    /** A bit for each voice that is awake in this block. */
    private int awake;

    VoiceGroup(Setup setup, int firstVoice) {
        this.firstVoice = firstVoice;
        voices = Math.min(MAX_VOICES, setup.voices() - firstVoice);
        sampleRate = setup.sampleRate();
        int count = voices * OSCILLATORS;
        Kernel kernel = Kernel.of(Weingartner.BRUSSELATOR.equations(), Kernel.Nature.CYCLE);
        float[] knobs = {(float) setup.knob(BrusselatorSuperSaw.A), (float) setup.knob(BrusselatorSuperSaw.B)};
        bank = new Bank(kernel, Playing.inTune(sampleRate, setup.isLive()), 0, count, knobs);
        bank.scatterPhases(setup.seed() + firstVoice * (long) OSCILLATORS);
        passesZero = setup.get(BrusselatorSuperSaw.THROUGH_ZERO);
        if (passesZero) {
            bank.passThroughZero();
        }
        hertz = new float[count][setup.maxFrames()];
        sounds = new float[count][setup.maxFrames()];
        a = new float[count][];
        b = new float[count][];
        pm = new float[count][];
        resets = new float[count][];
        bank.sendSound(null, sounds);
        filters = new HighPass[voices];
        Arrays.setAll(filters, voice -> new HighPass());
    }

    void process(PolyBlock block) {
        awake = (int) (block.awake() >>> firstVoice) & ((1 << voices) - 1);
        boolean isSteady = isConstant(block, FREQ)
                && isConstant(block, PITCH)
                && isConstant(block, BrusselatorSuperSaw.RATIO)
                && isConstant(block, BrusselatorSuperSaw.DETUNE);
        long oscillators = 0;
        for (int left = awake; left != 0; left &= left - 1) {
            int voice = Integer.numberOfTrailingZeros(left);
            detune(block, voice, isSteady ? 1 : block.frames());
            oscillators |= ((1L << OSCILLATORS) - 1) << (voice * OSCILLATORS);
        }
        bank.setAwake(oscillators);
        bank.freq().set(hertz, motion(isSteady));
        share(block, BrusselatorSuperSaw.A, a, bank.parameter(0));
        share(block, BrusselatorSuperSaw.B, b, bank.parameter(1));
        share(block, BrusselatorSuperSaw.RESET, resets, bank.reset());
        share(block, BrusselatorSuperSaw.PM, pm, bank.pm());
        bank.expectModulation(block.isConnected(BrusselatorSuperSaw.PM));
        bank.expectFm(block.isConnected(FREQ));
        bank.process(block.frames());
        for (int left = awake; left != 0; left &= left - 1) {
            mix(block, Integer.numberOfTrailingZeros(left), isSteady);
        }
    }

    boolean maySleep(int voice) {
        for (int oscillator = 0; oscillator < OSCILLATORS; oscillator++) {
            if (!bank.maySleep(voice * OSCILLATORS + oscillator)) {
                return false;
            }
        }
        return true;
    }

    /** The bank wakes the voice's oscillators with the next block. */
    void wake(int voice) {
        filters[voice].reset();
    }

    void reset() {
        bank.restart();
        for (HighPass filter : filters) {
            filter.reset();
        }
    }

    void takeOver(VoiceGroup previous) {
        bank.takeOver(previous.bank);
        System.arraycopy(previous.filters, 0, filters, 0, Math.min(voices, previous.voices));
    }

    /** The seconds since FM took an oscillator below 0 Hz, with through-zero off. */
    double secondsSinceHeldAtZero() {
        return bank.secondsSince(Notice.HELD_AT_ZERO);
    }

    void close() {
        bank.close();
    }

    private boolean isConstant(PolyBlock block, Input input) {
        long watched = block.voices(input) > 1 ? awake : 1;
        return (watched & ~(block.constant(input) >>> firstVoice)) == 0;
    }

    private static Feed.Motion motion(boolean isConstant) {
        return isConstant ? Feed.Motion.BETWEEN_BLOCKS : Feed.Motion.WITHIN_BLOCK;
    }

    /** Gives each oscillator its voice's buffer of an input. */
    private void share(PolyBlock block, Input input, float[][] buffers, Feed feed) {
        for (int voice = 0; voice < voices; voice++) {
            float[] buffer = block.read(input)[firstVoice + voice];
            if (buffers[voice * OSCILLATORS] != buffer) {
                Arrays.fill(buffers, voice * OSCILLATORS, (voice + 1) * OSCILLATORS, buffer);
            }
        }
        feed.set(buffers, motion(isConstant(block, input)));
        feed.setValidAsleep(block.voices(input) <= 1);
    }

    private void detune(PolyBlock block, int voice, int frames) {
        float[] freq = block.read(FREQ)[firstVoice + voice];
        float[] pitch = block.read(PITCH)[firstVoice + voice];
        float[] detune = block.read(BrusselatorSuperSaw.DETUNE)[firstVoice + voice];
        float[] ratio = block.read(BrusselatorSuperSaw.RATIO)[firstVoice + voice];
        double spread = 0;
        for (int i = 0; i < frames; i++) {
            if (i == 0 || detune[i] != detune[i - 1]) {
                spread = SuperSawLaw.spread(detune[i]);
            }
            double centre = Signals.hertz(freq[i], pitch[i]) * ratio[i];
            for (int oscillator = 0; oscillator < OSCILLATORS; oscillator++) {
                hertz[voice * OSCILLATORS + oscillator][i] = (float) (centre * SuperSawLaw.ratio(oscillator, spread));
            }
        }
    }

    private void mix(PolyBlock block, int voice, boolean isSteady) {
        int buffer = firstVoice + voice;
        float[] mix = block.read(BrusselatorSuperSaw.MIX)[buffer];
        float[] spread = block.read(BrusselatorSuperSaw.SPREAD)[buffer];
        float[] out = block.write(BrusselatorSuperSaw.OUT)[buffer];
        float[] left = block.write(BrusselatorSuperSaw.LEFT)[buffer];
        float[] right = block.write(BrusselatorSuperSaw.RIGHT)[buffer];
        int centre = voice * OSCILLATORS + CENTRE;
        HighPass filter = filters[voice];
        for (int i = 0; i < block.frames(); i++) {
            if (i == 0 || !isSteady) {
                filter.tune((passesZero ? Math.abs(hertz[centre][i]) : hertz[centre][i]) / sampleRate);
            }
            // Neighbours in pitch go to opposite sides, so that neither side is sharp or flat.
            float leftward = sounds[centre - 3][i] + sounds[centre - 1][i] + sounds[centre + 2][i];
            float rightward = sounds[centre - 2][i] + sounds[centre + 1][i] + sounds[centre + 3][i];
            double sideGain = LEVEL * SuperSawLaw.sideGain(mix[i]);
            double sum = LEVEL * SuperSawLaw.centreGain(mix[i]) * sounds[centre][i] + sideGain * (leftward + rightward);
            float middle = filter.middle(sum);
            float difference = spread[i] * filter.side(sideGain * (rightward - leftward));
            out[i] = middle;
            left[i] = middle - difference;
            right[i] = middle + difference;
        }
    }
}

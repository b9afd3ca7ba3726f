package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.Output.OUT;
import static isochron.classic.oscillator.Oscillator.PM;
import static isochron.classic.oscillator.Oscillator.SYNC;
import static isochron.classic.oscillator.Oscillator.WIDTH;

import isochron.api.Block;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.classic.dsp.Floats;

/**
 * One voice of {@link Oscillator}.
 *
 * <p>A wave with breaks is drawn {@link BandLimiter#DELAY} samples ahead of what is heard. A sine without sync has none,
 * so it answers its inputs in the same sample, as FM with feedback needs.
 */
final class OscillatorVoice implements VoiceProcessor {
    private enum Mode {
        /** What is drawn is heard at once: a sine, or a wave that has not begun. */
        DIRECT,
        /** The limiter holds what has been drawn and not yet heard. */
        AHEAD,
        /** The limiter is not kept up, as it would hold just what {@link SteadyWave} works out. */
        COASTING
    }

    /** By then the limiter holds no trace of a change, which bends the two strides after it. */
    private static final int SETTLING_FRAMES = Residuals.TAPS + 2;

    private final Wave wave;
    private final Tuning tuning;
    private final BandLimiter limiter = new BandLimiter();
    private final PhaseStep phaseStep = new PhaseStep(limiter);
    private final SyncDetector sync = new SyncDetector();

    /** The phase of the last sample drawn, without {@link #offset}. */
    private long phase;

    /** The phase modulation of that sample. */
    private long offset;

    /** The step from that sample to the next. */
    private long step;

    private Mode mode = Mode.DIRECT;

    /** What {@link #hold} was given last, and for how many frames all inputs have been so. */
    private float heldPm;

    private float heldWidth;
    private int heldFrames;

    OscillatorVoice(Wave wave, Setup setup) {
        this.wave = wave;
        tuning = new Tuning(wave, setup);
    }

    @Override
    public void process(Block block) {
        boolean synced = block.isConnected(SYNC);
        if (wave == Wave.SINE && !synced) {
            stopDrawingAhead();
            sine(block);
            return;
        }
        if (mode == Mode.DIRECT) {
            begin(stepAt(block.read(FREQ)[0], block.read(PITCH)[0]), block.read(PM)[0], block.read(WIDTH)[0]);
        }
        stopCoasting();
        draw(block, block.isConstant(FREQ) && block.isConstant(PITCH), synced);
    }

    /** As {@link #process}, for a wave with breaks and without sync whose inputs are constant. */
    void hold(float freq, float pitch, float pm, float width, float[] out, int frames) {
        long newStep = stepAt(freq, pitch);
        if (mode == Mode.DIRECT) {
            begin(newStep, pm, width);
        } else if (newStep != step || pm != heldPm || width != heldWidth) {
            stopCoasting();
        }
        heldPm = pm;
        heldWidth = width;
        if (heldFrames >= SETTLING_FRAMES) {
            mode = Mode.COASTING;
            SteadyWave.draw(wave, phase + offset - BandLimiter.DELAY * step, step, phaseStep.width, out, frames);
            phase += frames * step;
            return;
        }
        for (int i = 0; i < frames; i++) {
            out[i] = drawSample(Phase.of(pm), Phase.of(width), SyncDetector.NONE);
            step = newStep;
        }
        heldFrames += frames;
    }

    /** As {@link #process}, for a sine without sync whose frequency is constant. It must have been begun in {@code sines}. */
    void holdSine(float freq, float pitch, float[] pm, boolean isPmConstant, Sines sines, int frames) {
        stopDrawingAhead();
        long start = phase + step;
        step = stepAt(freq, pitch);
        phase = start + (frames - 1) * step;
        sines.setPhases(start, step, pm, isPmConstant);
    }

    /** The same where only {@code freq} moves: linear FM. */
    void modulateSine(float[] freq, float pitch, float[] pm, Sines sines, int frames) {
        stopDrawingAhead();
        long start = phase + step;
        step = stepAt(freq[frames - 1], pitch);
        phase = sines.setPhases(start, freq, tuning.scale(), pm) - step;
    }

    /** The same where the pitch moves. */
    void sweepSine(float[] freq, float[] pitch, float[] pm, Sines sines, int frames) {
        stopDrawingAhead();
        for (int i = 0; i < frames; i++) {
            phase += step;
            sines.setPhase(i, phase, pm[i]);
            step = stepAt(freq[i], pitch[i]);
        }
    }

    @Override
    public void wake(long missedFrames) {
        phase += missedFrames * step;
        sync.reset();
        if (mode != Mode.DIRECT) {
            coast();
        }
    }

    @Override
    public void reset() {
        phase = 0;
        step = 0;
        mode = Mode.DIRECT;
        sync.reset();
    }

    @Override
    public void takeOver(VoiceProcessor previous) {
        if (previous instanceof OscillatorVoice old) {
            phase = old.phase;
            step = old.step;
            mode = old.mode;
            sync.copy(old.sync);
            stopDrawingAhead();
        }
    }

    private long stepAt(float freq, float pitch) {
        return tuning.step(freq, pitch, 1);
    }

    private void sine(Block block) {
        float[] freq = block.read(FREQ);
        float[] pitch = block.read(PITCH);
        float[] pm = block.read(PM);
        float[] out = block.write(OUT);
        for (int i = 0, frames = block.frames(); i < frames; i++) {
            phase += step;
            out[i] = (float) Sines.at(phase, Floats.widen(pm[i]));
            step = stepAt(freq[i], pitch[i]);
        }
    }

    private void draw(Block block, boolean steady, boolean synced) {
        float[] freq = block.read(FREQ);
        float[] pitch = block.read(PITCH);
        float[] pm = block.read(PM);
        float[] width = block.read(WIDTH);
        float[] master = block.read(SYNC);
        float[] out = block.write(OUT);
        long first = stepAt(freq[0], pitch[0]);
        boolean isShapeSteady = block.isConstant(PM) && block.isConstant(WIDTH);
        long firstOffset = Phase.of(pm[0]);
        long firstWidth = Phase.of(width[0]);
        for (int i = 0, frames = block.frames(); i < frames; i++) {
            out[i] = drawSample(
                    isShapeSteady ? firstOffset : Phase.of(pm[i]),
                    isShapeSteady ? firstWidth : Phase.of(width[i]),
                    synced ? sync.next(master[i]) : SyncDetector.NONE);
            step = steady ? first : stepAt(freq[i], pitch[i]);
        }
    }

    /** Draws a sample, and gives the one that is heard meanwhile. */
    private float drawSample(long newOffset, long width, double sinceSync) {
        phaseStep.begin(step + newOffset - offset, width);
        if (sinceSync < 0) {
            phaseStep.travel(wave, phase + offset);
            phase += step;
        } else {
            long target = newOffset - (long) (sinceSync * (newOffset - offset));
            phase = phaseStep.leap(wave, phase + offset, sinceSync, target) - newOffset;
        }
        offset = newOffset;
        return limiter.next(wave.value(phase + offset, width));
    }

    /** Starts to draw ahead, as if the inputs had always been as they are. */
    private void begin(long newStep, float pm, float width) {
        phase += step + (BandLimiter.DELAY - 1) * newStep;
        step = newStep;
        offset = Phase.of(pm);
        phaseStep.width = Phase.of(width);
        coast();
    }

    private void coast() {
        phaseStep.step = step;
        mode = Mode.COASTING;
        heldFrames = SETTLING_FRAMES;
    }

    /** Readies the limiter for a change: if it has not been kept up, by drawing all that it reaches. */
    private void stopCoasting() {
        if (mode == Mode.COASTING) {
            phase -= Residuals.TAPS * step;
            limiter.reset();
            for (int i = 0; i < Residuals.TAPS; i++) {
                drawSample(offset, phaseStep.width, SyncDetector.NONE);
            }
            mode = Mode.AHEAD;
        }
        heldFrames = 0;
    }

    private void stopDrawingAhead() {
        if (mode != Mode.DIRECT) {
            phase -= BandLimiter.DELAY * step;
            mode = Mode.DIRECT;
        }
    }
}

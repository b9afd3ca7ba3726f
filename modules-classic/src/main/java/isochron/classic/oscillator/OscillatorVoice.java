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
import isochron.api.dsp.Signals;

/**
 * One voice of {@link Oscillator}.
 *
 * <p>A wave with breaks is drawn {@link BandLimiter#DELAY} samples ahead of what is heard. A sine without sync has none,
 * so it answers its inputs in the same sample, as FM with feedback needs.
 */
final class OscillatorVoice implements VoiceProcessor {
    private final Wave wave;
    private final double secondsPerSample;
    private final BandLimiter limiter;
    private final Stride stride;
    private final SyncDetector sync = new SyncDetector();

    /** The phase of the last sample drawn, without {@link #offset}. */
    private long phase;

    /** The phase modulation of that sample. */
    private long offset;

    /** The step from that sample to the next. */
    private long step;

    private boolean drawsAhead;

    /** The inputs that {@link #stepAt} saw last, and its answer. */
    private float lastFreq;

    private float lastPitch;
    private long lastStep;

    OscillatorVoice(Wave wave, Setup setup) {
        this.wave = wave;
        secondsPerSample = 1 / setup.sampleRate();
        limiter = new BandLimiter(setup.maxFrames());
        stride = new Stride(limiter);
    }

    @Override
    public void process(Block block) {
        boolean synced = block.isConnected(SYNC);
        boolean steady = block.isConstant(FREQ) && block.isConstant(PITCH);
        if (wave == Wave.SINE && !synced) {
            stopDrawingAhead();
            sine(block, steady);
            return;
        }
        if (!drawsAhead) {
            drawAhead(block);
        }
        if (wave == Wave.SAW && steady && !synced && isUnmodulated(block)) {
            steadySaw(block.frames());
        } else {
            draw(block, steady, synced);
        }
        limiter.drain(block.write(OUT), block.frames());
    }

    @Override
    public void reset() {
        phase = 0;
        step = 0;
        drawsAhead = false;
        sync.reset();
    }

    @Override
    public void takeOver(VoiceProcessor previous) {
        if (previous instanceof OscillatorVoice old) {
            phase = old.phase;
            step = old.step;
            drawsAhead = old.drawsAhead;
            sync.copy(old.sync);
            stopDrawingAhead();
        }
    }

    private boolean isUnmodulated(Block block) {
        return block.isConstant(PM)
                && stride.step == step
                && Phase.of(block.read(PM)[0]) == offset
                && stepAt(block.read(FREQ)[0], block.read(PITCH)[0]) == step;
    }

    private long stepAt(float freq, float pitch) {
        if (freq != lastFreq || pitch != lastPitch) {
            lastFreq = freq;
            lastPitch = pitch;
            lastStep = Phase.step((pitch == 0 ? freq : Signals.hertz(freq, pitch)) * secondsPerSample);
        }
        return lastStep;
    }

    private void sine(Block block, boolean steady) {
        float[] freq = block.read(FREQ);
        float[] pitch = block.read(PITCH);
        float[] pm = block.read(PM);
        float[] out = block.write(OUT);
        long first = stepAt(freq[0], pitch[0]);
        for (int i = 0; i < block.frames(); i++) {
            phase += step;
            out[i] = (float) Signals.sinCycles(Phase.cycles(phase) + pm[i]);
            step = steady ? first : stepAt(freq[i], pitch[i]);
        }
    }

    private void steadySaw(int frames) {
        phase = limiter.addSaw(0, frames, phase + offset, step, 1) - offset;
    }

    private void draw(Block block, boolean steady, boolean synced) {
        float[] freq = block.read(FREQ);
        float[] pitch = block.read(PITCH);
        float[] pm = block.read(PM);
        float[] width = block.read(WIDTH);
        float[] master = block.read(SYNC);
        long first = stepAt(freq[0], pitch[0]);
        for (int i = 0; i < block.frames(); i++) {
            drawSample(i, Phase.of(pm[i]), Phase.of(width[i]), synced ? sync.next(master[i]) : SyncDetector.NONE);
            step = steady ? first : stepAt(freq[i], pitch[i]);
        }
    }

    private void drawSample(int frame, long newOffset, long width, double sinceSync) {
        stride.begin(frame, step + newOffset - offset, width);
        if (sinceSync < 0) {
            stride.travel(wave, phase + offset);
            phase += step;
        } else {
            long target = newOffset - (long) (sinceSync * (newOffset - offset));
            phase = stride.leap(wave, phase + offset, sinceSync, target) - newOffset;
        }
        offset = newOffset;
        limiter.add(frame, (float) wave.derivative(0, phase + offset, step, width));
    }

    /** Draws what comes just before and after this moment, as if the inputs had always been as they are. */
    private void drawAhead(Block block) {
        long next = phase + step;
        step = stepAt(block.read(FREQ)[0], block.read(PITCH)[0]);
        offset = Phase.of(block.read(PM)[0]);
        phase = next - (BandLimiter.DELAY + 1) * step;
        stride.width = Phase.of(block.read(WIDTH)[0]);
        stride.step = step;
        limiter.reset();
        for (int i = 0; i < 2 * BandLimiter.DELAY; i++) {
            drawSample(0, offset, stride.width, SyncDetector.NONE);
            limiter.skip(1);
        }
        drawsAhead = true;
    }

    private void stopDrawingAhead() {
        if (drawsAhead) {
            phase -= BandLimiter.DELAY * step;
            drawsAhead = false;
        }
    }
}

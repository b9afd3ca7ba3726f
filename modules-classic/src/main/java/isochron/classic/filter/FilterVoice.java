package isochron.classic.filter;

import static isochron.classic.filter.Filter.BAND;
import static isochron.classic.filter.Filter.CUTOFF;
import static isochron.classic.filter.Filter.HIGH;
import static isochron.classic.filter.Filter.IN;
import static isochron.classic.filter.Filter.LOW;
import static isochron.classic.filter.Filter.PITCH;
import static isochron.classic.filter.Filter.RESONANCE;

import isochron.api.Block;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.StateVariable;

/** One voice of {@link Filter}, arranged so that only three operations lie between one sample's state and the next. */
final class FilterVoice implements VoiceProcessor {
    private static final double FLAT = StateVariable.BUTTERWORTH;
    private static final double RINGING = 1.0 / 25;

    private final double secondsPerSample;
    private double bandState;
    private double lowState;

    FilterVoice(double sampleRate) {
        secondsPerSample = 1 / sampleRate;
    }

    @Override
    public void process(Block block) {
        float[] in = block.read(IN);
        float[] cutoff = block.read(CUTOFF);
        float[] pitch = block.read(PITCH);
        float[] resonance = block.read(RESONANCE);
        float[] low = block.write(LOW);
        float[] band = block.write(BAND);
        int frames = block.frames();
        boolean steady = block.isConstant(CUTOFF) && block.isConstant(PITCH) && block.isConstant(RESONANCE);
        int stretch = steady ? frames : 1;
        for (int i = 0; i < frames; i += stretch) {
            run(Signals.hertz(cutoff[i], pitch[i]), resonance[i], in, low, band, i, i + stretch);
        }
        if (block.isUsed(HIGH)) {
            float[] high = block.write(HIGH);
            for (int i = 0; i < frames; i++) {
                high[i] = in[i] - band[i] - low[i];
            }
        }
        bandState = Signals.flush(bandState);
        lowState = Signals.flush(lowState);
    }

    @Override
    public void reset() {
        bandState = 0;
        lowState = 0;
    }

    private void run(double cutoffHz, float resonance, float[] in, float[] low, float[] band, int from, int to) {
        double damping = FLAT + (RINGING - FLAT) * resonance;
        double gain = StateVariable.warp(cutoffHz * secondsPerSample);
        double across = 2 * gain / (1 + gain * (gain + damping));
        double direct = gain * across;
        double kept = 1 - direct - damping * across;
        double bandNow = bandState;
        double lowNow = lowState;
        for (int i = from; i < to; i++) {
            double error = in[i] - lowNow;
            double bandNext = kept * bandNow + across * error;
            double lowNext = (lowNow + across * bandNow) + direct * error;
            low[i] = (float) (0.5 * (lowNow + lowNext));
            band[i] = (float) (0.5 * damping * (bandNow + bandNext));
            bandNow = bandNext;
            lowNow = lowNext;
        }
        bandState = bandNow;
        lowState = lowNow;
    }
}

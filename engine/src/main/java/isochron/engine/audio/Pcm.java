package isochron.engine.audio;

import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import javax.sound.sampled.AudioFormat;

/** Converts between stereo floats and the signed integers of a line, whatever its depth, byte order and channels. */
final class Pcm {
    private final int channels;
    private final int sampleBytes;
    private final boolean isBigEndian;
    private final double fullScale;
    private final Noise dither = new Noise(0, 0);

    Pcm(AudioFormat format) {
        channels = format.getChannels();
        sampleBytes = format.getSampleSizeInBits() / Byte.SIZE;
        isBigEndian = format.isBigEndian();
        fullScale = (double) ((1L << (format.getSampleSizeInBits() - 1)) - 1);
    }

    int frameBytes() {
        return channels * sampleBytes;
    }

    /** A mono line gets the mean. Channels past the second are left as they are, which is silent. */
    void encode(float[] left, float[] right, int frames, byte[] bytes) {
        for (int i = 0; i < frames; i++) {
            int at = i * frameBytes();
            if (channels == 1) {
                put(0.5f * (left[i] + right[i]), bytes, at);
            } else {
                put(left[i], bytes, at);
                put(right[i], bytes, at + sampleBytes);
            }
        }
    }

    void decode(byte[] bytes, int frames, float[] left, float[] right) {
        for (int i = 0; i < frames; i++) {
            int at = i * frameBytes();
            left[i] = get(bytes, at);
            right[i] = channels == 1 ? left[i] : get(bytes, at + sampleBytes);
        }
    }

    private void put(float sample, byte[] bytes, int at) {
        // DirectSound takes no more than 16 bits, whose rounding is heard in a fading note. Silence is left silent.
        double noise = sampleBytes == 2 && sample != 0 ? dither.nextUnit() + dither.nextUnit() - 1 : 0;
        int value = (int) Math.round(Signals.clamp(sample * fullScale + noise, -fullScale, fullScale));
        for (int i = 0; i < sampleBytes; i++) {
            bytes[place(at, i)] = (byte) (value >> (Byte.SIZE * i));
        }
    }

    private float get(byte[] bytes, int at) {
        int value = bytes[place(at, sampleBytes - 1)];
        for (int i = sampleBytes - 2; i >= 0; i--) {
            value = value << Byte.SIZE | (bytes[place(at, i)] & 0xFF);
        }
        return (float) (value / fullScale);
    }

    private int place(int at, int significance) {
        return at + (isBigEndian ? sampleBytes - 1 - significance : significance);
    }
}

package isochron.engine.render;

import java.util.Arrays;

/** Gathers a render in memory. */
final class ArraySink {
    /** The longest array that every JVM can make. */
    private static final int MAX_FRAMES = Integer.MAX_VALUE - 8;

    private final float[][] samples;
    private int length;

    ArraySink(int channels, long expectedFrames) {
        samples = new float[channels][fitting(expectedFrames)];
    }

    void write(float[][] channels, int frames) {
        int needed = fitting((long) length + frames);
        if (needed > samples[0].length) {
            resize((int) Math.min(MAX_FRAMES, needed + needed / 2L));
        }
        for (int channel = 0; channel < samples.length; channel++) {
            System.arraycopy(channels[channel], 0, samples[channel], length, frames);
        }
        length = needed;
    }

    float[][] first(long frames) {
        if (frames != samples[0].length) {
            resize((int) frames);
        }
        return samples;
    }

    private void resize(int frames) {
        Arrays.setAll(samples, channel -> Arrays.copyOf(samples[channel], frames));
    }

    private static int fitting(long frames) {
        if (frames > MAX_FRAMES) {
            throw new IllegalArgumentException(frames + " frames do not fit in an array: render to a file");
        }
        return (int) frames;
    }
}

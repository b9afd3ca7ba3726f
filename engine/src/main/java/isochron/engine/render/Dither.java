package isochron.engine.render;

import java.io.IOException;
import java.util.SplittableRandom;

/**
 * Adds triangular noise of one 16-bit step either way. The error of rounding is then a steady hiss whose mean and power do
 * not depend on the sound.
 */
final class Dither implements RenderRun.Sink {
    private static final double STEP = 0x1p-15;

    private final RenderRun.Sink sink;
    private final SplittableRandom random = new SplittableRandom(0);

    Dither(RenderRun.Sink sink) {
        this.sink = sink;
    }

    @Override
    public void write(float[][] channels, int frames) throws IOException {
        float[][] dithered = new float[channels.length][frames];
        // Frame by frame, so that the noise does not depend on the size of the chunks.
        for (int frame = 0; frame < frames; frame++) {
            for (int channel = 0; channel < channels.length; channel++) {
                dithered[channel][frame] =
                        (float) (channels[channel][frame] + STEP * (random.nextDouble() + random.nextDouble() - 1));
            }
        }
        sink.write(dithered, frames);
    }
}

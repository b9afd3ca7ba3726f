package isochron.engine.render;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Keeps the silence of a tail from a sink until sound follows it, since neither a pipe nor FLAC can take it back. */
final class HeldBack {
    private final RenderRun.Sink sink;
    private final Deque<float[][]> chunks = new ArrayDeque<>();
    private long released;

    HeldBack(RenderRun.Sink sink) {
        this.sink = sink;
    }

    /** @param certainFrames how many frames, from the start, are known by now to belong to the render */
    void write(float[][] channels, int frames, long certainFrames) throws IOException {
        if (chunks.isEmpty() && released + frames <= certainFrames) {
            release(channels, frames);
            return;
        }
        chunks.add(Arrays.stream(channels)
                .map(channel -> Arrays.copyOf(channel, frames))
                .toArray(float[][]::new));
        while (!chunks.isEmpty() && released + chunks.element()[0].length <= certainFrames) {
            float[][] chunk = chunks.remove();
            release(chunk, chunk[0].length);
        }
    }

    /** Ends at the {@code certainFrames} of the last write. */
    void endAt(long frames) throws IOException {
        if (frames > released) {
            release(chunks.remove(), (int) (frames - released));
        }
    }

    private void release(float[][] channels, int frames) throws IOException {
        sink.write(channels, frames);
        released += frames;
    }
}

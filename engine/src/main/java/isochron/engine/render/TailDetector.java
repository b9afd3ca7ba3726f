package isochron.engine.render;

/**
 * Listens to what follows a song's end, and says where the render should stop. It decides sample by sample, so the length
 * does not depend on the block size.
 */
final class TailDetector {
    /** The longest tail: a minute, unless a delay makes the spans longer. */
    private static final int MAX_SPANS = 12;

    /** -80 dB. */
    private static final float SILENCE = 1e-4f;

    /** Sound may come back after this long a silence, or after the delays of the patch. What was only silence is dropped from the result. */
    private static final double MIN_GAP_SECONDS = 4;

    /** For what else lies on an echo's way. */
    private static final double GAP_MARGIN_SECONDS = 1;

    private static final double SILENCE_KEPT_SECONDS = 0.25;

    /** A sound whose peak falls by less than 3 dB from one such span to the next is taken never to end. */
    private static final double MIN_SPAN_SECONDS = 5;

    private static final float MIN_DECAY = 0.7f;

    private final int rate;
    private final long gap;
    private final long span;
    private long heard;
    private long soundEnd;
    private float spanPeak;
    private float previousSpanPeak = Float.POSITIVE_INFINITY;
    private boolean over;
    private boolean cutOff;

    TailDetector(int rate, double delaySeconds) {
        this.rate = rate;
        gap = (long) (Math.max(MIN_GAP_SECONDS, delaySeconds + GAP_MARGIN_SECONDS) * rate);
        span = Math.max(gap, (long) (MIN_SPAN_SECONDS * rate));
    }

    long maxFrames() {
        return MAX_SPANS * span;
    }

    void listen(float[][] channels, int from, int to) {
        for (int frame = from; frame < to && !over; frame++) {
            heard++;
            for (float[] channel : channels) {
                float level = Math.abs(channel[frame]);
                spanPeak = Math.max(spanPeak, level);
                soundEnd = level > SILENCE ? heard : soundEnd;
            }
            if (heard % span == 0) {
                cutOff = spanPeak > MIN_DECAY * previousSpanPeak || heard >= maxFrames();
                previousSpanPeak = spanPeak;
                spanPeak = 0;
            }
            over = cutOff || heard - soundEnd >= gap;
        }
    }

    boolean isOver() {
        return over;
    }

    boolean isCutOff() {
        return cutOff;
    }

    /** How much of what was heard belongs to the render. */
    long frames() {
        return Math.min(heard, soundEnd + (long) (SILENCE_KEPT_SECONDS * rate));
    }
}

package isochron.app.patches;

/** Momentary loudness after ITU-R BS.1770: K-weighted power over 400 ms, summed over the channels. At 48 kHz only. */
final class Loudness {
    static final int RATE = 48_000;

    private static final int WINDOW = (int) (0.4 * RATE);

    /** The standard's two filters, as b0, b1, b2, a1, a2. */
    private static final double[][] WEIGHTING = {
        {1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585},
        {1, -2, 1, -1.99004745483398, 0.99007225036621}
    };

    private Loudness() {}

    /** The loudest 400 ms, in LUFS. */
    static double loudest(float[][] channels) {
        double[] power = new double[channels[0].length];
        for (float[] channel : channels) {
            double[][] states = new double[WEIGHTING.length][2];
            for (int i = 0; i < power.length; i++) {
                double sample = channel[i];
                for (int stage = 0; stage < WEIGHTING.length; stage++) {
                    double[] c = WEIGHTING[stage];
                    double[] state = states[stage];
                    double out = c[0] * sample + state[0];
                    state[0] = c[1] * sample - c[3] * out + state[1];
                    state[1] = c[2] * sample - c[4] * out;
                    sample = out;
                }
                power[i] += sample * sample;
            }
        }
        double sum = 0;
        double most = 0;
        for (int i = 0; i < power.length; i++) {
            sum += power[i] - (i < WINDOW ? 0 : power[i - WINDOW]);
            most = Math.max(most, sum);
        }
        return -0.691 + 10 * Math.log10(most / WINDOW);
    }
}

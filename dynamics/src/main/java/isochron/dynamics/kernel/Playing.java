package isochron.dynamics.kernel;

/**
 * How oscillators are played.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 *
 * @param isLive whether the audio thread must never wait for calibration
 * @param isTuned whether the period follows the pitch. If not, a flow's time runs at 2 pi f a second
 * @param isNormalized whether the gain follows the attractor's size
 * @param clockHz the steps that a map takes in a second when it is not tuned
 */
public record Playing(double sampleRate, boolean isLive, boolean isTuned, boolean isNormalized, double clockHz) {
    /** Tuned and normalized. */
    public static Playing inTune(double sampleRate, boolean isLive) {
        return new Playing(sampleRate, isLive, true, true, sampleRate);
    }
}

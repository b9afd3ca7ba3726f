package isochron.engine.audio;

/** What lies under Java Sound's lines, and how it differs. The facts are from the JDK's sources for {@code libjsound}. */
enum LineDriver {
    /** It sets the device's period from the buffer. A line that runs dry reports its whole buffer free, and stops. */
    ALSA,

    /**
     * The system mixes every 10 ms. A line that runs dry reports no room at all, until it is flushed or the JDK services it,
     * which it does every 400 ms.
     */
    DIRECT_SOUND,

    /** The system takes 512 frames at a time. A line that runs dry reports its whole buffer free, and goes on. */
    CORE_AUDIO;

    static final LineDriver CURRENT = of(System.getProperty("os.name", ""));

    /** Two periods, of which one is refilled while the other is played. */
    private static final double MIN_OUTPUT_SECONDS = 0.021;

    /** Windows may deliver in steps of 31 ms, and the JDK drops whatever the buffer does not hold. */
    private static final double MIN_CAPTURE_SECONDS = 0.08;

    /** A capture buffer adds no delay while it is read promptly, but ALSA's bursts grow with it. */
    private static final int ALSA_CAPTURE_FRAMES = 1024;

    static LineDriver of(String osName) {
        return osName.startsWith("Windows") ? DIRECT_SOUND : osName.startsWith("Mac") ? CORE_AUDIO : ALSA;
    }

    /** Where the JDK leaves the device's period alone, a smaller buffer than this runs dry in every period. */
    int minOutputFrames(int sampleRate) {
        return this == ALSA ? 1 : powerOfTwoAbove(MIN_OUTPUT_SECONDS * sampleRate);
    }

    int minCaptureFrames(int sampleRate) {
        return this == ALSA ? ALSA_CAPTURE_FRAMES : powerOfTwoAbove(MIN_CAPTURE_SECONDS * sampleRate);
    }

    private static int powerOfTwoAbove(double frames) {
        return 2 * Integer.highestOneBit((int) frames);
    }
}

package isochron.engine.audio;

/**
 * What a {@link Player}'s device has turned out to be, for a report.
 *
 * @param format the samples that the device takes, in words
 * @param queuedSeconds the sound that has been handed over and that, by the device's own count, is not yet played
 */
public record OutputLine(String format, double queuedSeconds) {}

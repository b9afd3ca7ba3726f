package isochron.engine.midi;

import java.util.Arrays;

/** Packed messages with their times, as they are collected. */
final class MessageList {
    double[] times = new double[16];
    int[] messages = new int[16];
    int size;

    void add(double seconds, int message) {
        if (size == times.length) {
            times = Arrays.copyOf(times, size + size / 2);
            messages = Arrays.copyOf(messages, times.length);
        }
        times[size] = seconds;
        messages[size++] = message;
    }

    /** They must be in order of time. */
    Score toScore(double lengthSeconds) {
        return Score.ofOrdered(Arrays.copyOf(times, size), Arrays.copyOf(messages, size), lengthSeconds);
    }
}

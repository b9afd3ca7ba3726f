package isochron.benchmarks;

import isochron.dynamics.kernel.Vectors;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/** Times loads in turn on the calling thread, so that whatever else the machine does falls on all of them alike. */
final class InterleavedTimer {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final long WARMING_NANOS = 300_000_000;
    private static final long LAP_NANOS = 10_000_000;
    private static final int LAPS = 31;

    private InterleavedTimer() {}

    /** For each load, once warm, the median of its laps: nanoseconds of the thread's processor time for a unit. */
    static double[] nanosPerUnit(Load... loads) {
        for (Load load : loads) {
            lap(load, WARMING_NANOS);
            Vectors.await();
            lap(load, WARMING_NANOS);
        }
        double[][] laps = new double[loads.length][LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            for (int i = 0; i < loads.length; i++) {
                laps[i][lap] = lap(loads[i], LAP_NANOS);
            }
        }
        return Arrays.stream(laps).mapToDouble(InterleavedTimer::median).toArray();
    }

    static double median(double... values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static double lap(Load load, long nanos) {
        long start = THREADS.getCurrentThreadCpuTime();
        long units = 0;
        long spent;
        do {
            units += load.run();
            spent = THREADS.getCurrentThreadCpuTime() - start;
        } while (spent < nanos);
        return (double) spent / units;
    }
}

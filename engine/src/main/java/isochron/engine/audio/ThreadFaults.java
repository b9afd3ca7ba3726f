package isochron.engine.audio;

import isochron.engine.guard.ModuleGuard;
import isochron.engine.guard.Uncaught;
import isochron.engine.io.SafeText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What has gone wrong on a player's own threads, for its status. Threads: any. */
final class ThreadFaults {
    private final Map<String, String> causeByConsequence = new ConcurrentHashMap<>();

    /** Runs some work, and outlives its failure. */
    void run(String consequence, Runnable work) {
        try {
            work.run();
        } catch (Throwable failure) {
            report(consequence, failure);
        }
    }

    /** A failure that repeats, as a driver's may, is reported once. */
    void report(String consequence, Throwable failure) {
        if (causeByConsequence.putIfAbsent(consequence, SafeText.line(ModuleGuard.describe(failure))) == null) {
            Uncaught.report(failure);
        }
    }

    List<String> sentences() {
        return causeByConsequence.entrySet().stream()
                .map(fault -> fault.getKey() + ": " + fault.getValue())
                .sorted()
                .toList();
    }

    void clear() {
        causeByConsequence.clear();
    }
}

package isochron.engine.schedule;

import isochron.api.ModuleType;
import isochron.engine.circuit.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds a new module type back while a throwaway copy of it plays, until the JIT has made it fast enough for the audio thread.
 * What is already sounding plays on meanwhile.
 */
final class JitWarmup {
    /** The share of real time that one module may take, leaving room for the rest of its patch and for a moving knob. */
    private static final double FAST_ENOUGH = 1.0 / 3;

    /** Vector code takes the JIT a second or two. A module that is still slow after this long is slow by nature. */
    private static final long LONGEST_HOLD_NANOS = TimeUnit.SECONDS.toNanos(4);

    /** Between the notes of a slow module, the compiler has the processor. */
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A copy that has made no block in this part of the longest hold hangs, and is not waited for. */
    private static final int STUCK_AFTER_PART = 16;

    /** Enough calls and loop turns for the JVM's first compiler. */
    private static final int MIN_NOTES = 6;

    /** The most voices that each type has played. Weak, so that a reloaded plugin's classes can go. */
    private static final Map<ModuleType, Integer> WARMED_UP = new WeakHashMap<>();

    private final long longestNanos;
    private final CountDownLatch ready = new CountDownLatch(1);
    private volatile long progressNanos = System.nanoTime();

    private JitWarmup(long longestNanos) {
        this.longestNanos = longestNanos;
    }

    /** Returns at once unless a type is new, or has more voices than ever, which may take it to other code. */
    static void hold(List<Unit> units, Timing timing) {
        hold(units, timing, LONGEST_HOLD_NANOS);
    }

    static void hold(List<Unit> units, Timing timing, long longestNanos) {
        List<Unit> newTypes = newTypes(units);
        if (newTypes.isEmpty()) {
            return;
        }
        JitWarmup warmup = new JitWarmup(longestNanos);
        // On a thread of its own, so that a module that hangs does not take the control thread with it.
        Thread thread = new Thread(() -> warmup.play(newTypes, timing), "isochron-warmup");
        thread.setDaemon(true);
        thread.start();
        warmup.awaitReady();
    }

    private static synchronized List<Unit> newTypes(List<Unit> units) {
        Map<ModuleType, Unit> widest = new LinkedHashMap<>();
        for (Unit unit : units) {
            ModuleType type = unit.entry().type();
            if (!unit.module().bypassed() && unit.voices() > WARMED_UP.getOrDefault(type, 0)) {
                WARMED_UP.put(type, unit.voices());
                widest.put(type, unit);
            }
        }
        return List.copyOf(widest.values());
    }

    private void awaitReady() {
        long began = System.nanoTime();
        try {
            long seen;
            do {
                seen = progressNanos;
            } while (!ready.await(longestNanos / STUCK_AFTER_PART, TimeUnit.NANOSECONDS)
                    && progressNanos != seen
                    && System.nanoTime() - began < longestNanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void play(List<Unit> units, Timing timing) {
        long began = System.nanoTime();
        List<WarmupInstance> instances = new ArrayList<>();
        try {
            units.forEach(
                    unit -> instances.add(new WarmupInstance(unit, timing, () -> progressNanos = System.nanoTime())));
            List<WarmupInstance> slow = new ArrayList<>(instances);
            slow.removeIf(instance -> instance.playNote() < FAST_ENOUGH);
            while (!slow.isEmpty() && System.nanoTime() - began < longestNanos) {
                LockSupport.parkNanos(PAUSE_NANOS);
                slow.removeIf(instance -> instance.playNote() < FAST_ENOUGH);
            }
            ready.countDown();
            for (WarmupInstance instance : instances) {
                while (instance.notes() < MIN_NOTES) {
                    instance.playNote();
                }
            }
        } finally {
            ready.countDown();
            instances.forEach(WarmupInstance::close);
        }
    }
}

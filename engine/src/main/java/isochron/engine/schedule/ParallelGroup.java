package isochron.engine.schedule;

import java.util.List;
import java.util.function.IntConsumer;

/** Tasks that do not depend on one another, and so may run at once. Who runs what never changes a sample. */
final class ParallelGroup implements IntConsumer {
    /** Handing work to another core costs about a microsecond, and its cache misses a few more. */
    private static final float WORTH_SHARING_NANOS = 8_000;

    /** A task is divided if each share is then still worth this much. */
    private static final float WORTH_DIVIDING_NANOS = 300;

    private static final int WHOLE = -1;

    final Task[] tasks;

    private final int[] jobTasks;
    private final int[] jobShares;
    private final long[] jobNanos;
    private int frames;
    private boolean timed;

    ParallelGroup(List<Task> members) {
        tasks = members.toArray(Task[]::new);
        int jobs = members.stream().mapToInt(Task::shares).sum();
        jobTasks = new int[jobs];
        jobShares = new int[jobs];
        jobNanos = new long[jobs];
    }

    void run(int blockFrames, boolean isTimed, WorkerPool workers) {
        frames = blockFrames;
        timed = isTimed;
        if (workers.hasWorkers() && jobTasks.length > 1 && nanos() > WORTH_SHARING_NANOS) {
            share(workers);
        } else if (timed) {
            for (Task task : tasks) {
                long start = System.nanoTime();
                task.run(frames);
                task.took(System.nanoTime() - start, frames);
            }
        } else {
            for (Task task : tasks) {
                task.run(frames);
            }
        }
    }

    /** Runs one job, on any audio thread. */
    @Override
    public void accept(int job) {
        long start = timed ? System.nanoTime() : 0;
        Task task = tasks[jobTasks[job]];
        if (jobShares[job] == WHOLE) {
            task.run(frames);
        } else {
            task.nodes[0].processShare(jobShares[job]);
        }
        if (timed) {
            jobNanos[job] = System.nanoTime() - start;
        }
    }

    private float nanos() {
        float sum = 0;
        for (Task task : tasks) {
            sum += task.nanosPerFrame;
        }
        return sum * frames;
    }

    private void share(WorkerPool workers) {
        int jobs = 0;
        for (int t = 0; t < tasks.length; t++) {
            Task task = tasks[t];
            int shares = task.shares();
            boolean divided = task.isDivisible() && task.nanosPerFrame * frames > WORTH_DIVIDING_NANOS * shares;
            if (divided) {
                task.nodes[0].begin(frames);
            }
            for (int share = 0; share < (divided ? shares : 1); share++) {
                jobTasks[jobs] = t;
                jobShares[jobs++] = divided ? share : WHOLE;
            }
        }
        workers.run(this, jobs);
        long nanos = 0;
        for (int job = 0; job < jobs; job++) {
            nanos += jobNanos[job];
            if (job + 1 == jobs || jobTasks[job + 1] != jobTasks[job]) {
                finish(tasks[jobTasks[job]], jobShares[job] != WHOLE, nanos);
                nanos = 0;
            }
        }
    }

    private void finish(Task task, boolean wasDivided, long nanos) {
        if (wasDivided) {
            task.nodes[0].end();
        }
        if (timed) {
            task.took(nanos, frames);
        }
    }
}

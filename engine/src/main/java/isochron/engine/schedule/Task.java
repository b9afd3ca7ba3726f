package isochron.engine.schedule;

/** One module, or one feedback loop, as a piece of a block's work. */
final class Task {
    /** The weight of each new timing in the average. */
    private static final float SMOOTHING = 0.1f;

    final Node[] nodes;
    final boolean isLoop;

    /** The recent time for a frame. Read by other threads without synchronization, as a figure to show. */
    float nanosPerFrame;

    Task(Node[] nodes, boolean isLoop) {
        this.nodes = nodes;
        this.isLoop = isLoop;
    }

    /** Into how many parts threads may divide the task. */
    int shares() {
        return isLoop ? 1 : nodes[0].shares;
    }

    /** Whether threads may divide the coming block. */
    boolean isDivisible() {
        return shares() > 1 && !nodes[0].sleep.isWaking();
    }

    void run(int frames) {
        if (!isLoop) {
            Node node = nodes[0];
            node.begin(frames);
            node.process();
            node.end();
            return;
        }
        for (Node node : nodes) {
            node.begin(frames);
            node.beginSteps();
        }
        for (int frame = 0; frame < frames; frame++) {
            for (Node node : nodes) {
                node.step(frame);
            }
        }
        for (Node node : nodes) {
            node.end();
        }
    }

    void took(long nanos, int frames) {
        float latest = (float) nanos / frames;
        nanosPerFrame = nanosPerFrame == 0 ? latest : nanosPerFrame + SMOOTHING * (latest - nanosPerFrame);
    }
}

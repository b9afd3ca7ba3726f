package isochron.app.editor.display;

import java.util.ArrayList;
import java.util.List;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Node;

/**
 * The one timer behind every live view. It calls those that can be seen, and holds on to none that has left its scene. When
 * nothing has woken it for a while it pauses: the views keep their pictures and close their taps, and JavaFX has no pulse.
 */
final class FrameClock {
    /** 30 frames a second, less a margin so that every second pulse of a 60 Hz screen qualifies. */
    private static final long FRAME_NANOS = 30_000_000;

    /** Each view is checked for being visible once in so many frames. */
    private static final int FRAMES_PER_VISIBILITY_CHECK = 4;

    /**
     * The most pictures redrawn in a frame; more take turns. JavaFX repaints up to 15 changed areas apart, and beyond that
     * merges them and repaints all that lies between.
     */
    private static final int PICTURES_PER_FRAME = 10;

    /** A pulse that comes later than this has missed a frame of a 60 Hz screen, and the pictures give way to the user's hand. */
    private static final long LATE_PULSE_NANOS = 28_000_000;

    /** Long enough to watch a silent module after turning its knob. */
    private static final long PAUSE_AFTER_NANOS = 10_000_000_000L;

    private final List<Entry> entries = new ArrayList<>();
    private final Runnable beforeFrame;
    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long nowNanos) {
            boolean isLate = nowNanos - lastPulseNanos > LATE_PULSE_NANOS;
            lastPulseNanos = nowNanos;
            pictureBudget = isLate ? Math.max(1, pictureBudget / 2) : Math.min(PICTURES_PER_FRAME, pictureBudget + 1);
            if (nowNanos - lastFrameNanos >= FRAME_NANOS) {
                lastFrameNanos = nowNanos;
                frame(nowNanos);
            }
        }
    };
    private long lastFrameNanos;
    private long lastPulseNanos;
    private int pictureBudget = PICTURES_PER_FRAME;
    private long frames;
    private int nextPicture;
    private boolean closed;
    private volatile long wokenNanos = System.nanoTime();
    private volatile boolean isPaused;

    FrameClock(Runnable beforeFrame) {
        this.beforeFrame = beforeFrame;
    }

    /**
     * Runs a task whenever its node can be seen.
     *
     * @param isPicture whether it repaints on every frame, and so has to take turns when there are many
     */
    void add(Node node, VisibleTask task, boolean isPicture) {
        Entry entry = new Entry(node, task, isPicture);
        node.sceneProperty().addListener((property, before, scene) -> follow(entry));
        follow(entry);
    }

    /** Makes every view let go of what it holds. Those that are visible take it up again on the next frame. */
    void restartViews() {
        entries.forEach(entry -> {
            entry.setSeen(false);
            entry.isNew = true;
        });
    }

    /** Ends a pause, or puts off the next one. Any thread may call it. */
    void wake() {
        wokenNanos = System.nanoTime();
        if (isPaused) {
            isPaused = false;
            Platform.runLater(this::start);
        }
    }

    boolean isPaused() {
        return isPaused;
    }

    void close() {
        closed = true;
        timer.stop();
        restartViews();
        entries.clear();
    }

    private void follow(Entry entry) {
        entries.remove(entry);
        entry.setSeen(false);
        if (entry.node.getScene() != null && !closed) {
            entry.isNew = true;
            entries.add(entry);
            wake();
            timer.start();
        }
    }

    private void start() {
        if (!closed) {
            timer.start();
        }
    }

    private boolean isIdle() {
        return System.nanoTime() - wokenNanos > PAUSE_AFTER_NANOS;
    }

    private void pause() {
        isPaused = true;
        timer.stop();
        restartViews();
        if (!isIdle()) {
            wake(); // Another thread has come in between.
        }
    }

    private void frame(long nowNanos) {
        frames++;
        beforeFrame.run();
        List<Entry> pictures = new ArrayList<>();
        List<Entry> all = List.copyOf(entries); // A task may add or remove nodes.
        for (int i = 0; i < all.size(); i++) {
            Entry entry = all.get(i);
            if (entry.isNew || (frames + i) % FRAMES_PER_VISIBILITY_CHECK == 0) {
                entry.isNew = false;
                entry.setSeen(Visibility.reaches(entry.node));
            }
            if (entry.isSeen && entry.isPicture) {
                pictures.add(entry);
            } else {
                entry.frame(nowNanos);
            }
        }
        for (int i = 0; i < Math.min(pictureBudget, pictures.size()); i++) {
            nextPicture = (nextPicture + 1) % pictures.size();
            pictures.get(nextPicture).frame(nowNanos);
        }
        if (entries.isEmpty()) {
            timer.stop();
        } else if (isIdle()) {
            pause();
        }
    }

    private static final class Entry {
        final Node node;
        final VisibleTask task;
        final boolean isPicture;
        boolean isNew;
        boolean isSeen;
        long lastNanos;

        Entry(Node node, VisibleTask task, boolean isPicture) {
            this.node = node;
            this.task = task;
            this.isPicture = isPicture;
        }

        void setSeen(boolean seen) {
            if (seen == isSeen) {
                return;
            }
            isSeen = seen;
            lastNanos = 0;
            if (!seen) {
                task.disappear();
            }
        }

        void frame(long nowNanos) {
            if (isSeen) {
                long elapsedNanos = lastNanos == 0 ? FRAME_NANOS : nowNanos - lastNanos;
                lastNanos = nowNanos;
                task.frame(elapsedNanos * 1e-9);
            }
        }
    }
}

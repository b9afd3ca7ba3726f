package isochron.engine.schedule;

import org.jspecify.annotations.Nullable;

/** Tells the audio thread which knobs the control thread has set. It has no locks, and only the control thread allocates. */
final class KnobQueue {
    private static final class Message {
        @Nullable
        Runnable action;

        volatile @Nullable Message next;
    }

    private Message lastSent = new Message();
    private Message lastTaken = lastSent;

    void send(KnobState knob, Node node) {
        Message message = new Message();
        message.action = () -> {
            knob.follow();
            node.remixInputs();
        };
        lastSent.next = message;
        lastSent = message;
    }

    /** On the audio thread, between blocks. */
    void deliver() {
        for (Message message = lastTaken.next; message != null; message = message.next) {
            if (message.action != null) {
                message.action.run();
                message.action = null; // It would keep a removed module in memory.
            }
            lastTaken = message;
        }
    }
}

package isochron.dynamics.calibration;

/**
 * Internal: not meant for new programs. The recent past of one state, as a ring of Hermite cubics that each have their own ends, so that it keeps jumps and kinks.
 * Short pieces are merged, so that the ring always reaches back further than the lag. It does not allocate once it is made.
 */
public final class StateHistory {
    /** Pieces are merged up to this many times an even share of the lag. Two in a row are then longer than that. */
    private static final double MERGED_SHARES = 2.5;

    private static final int CAPACITY = 8192;

    /** A system that delays more states than this has a quarter of the capacity for each. */
    private static final int FEW_STATES = 4;

    // The numbers of a piece. It starts where the one before it ends.
    private static final int END = 0;
    private static final int FIRST_VALUE = 1;
    private static final int FIRST_RATE = 2;
    private static final int LAST_VALUE = 3;
    private static final int LAST_RATE = 4;
    private static final int STRIDE = 5;

    private final double[] pieces;
    private final int mask;
    /** The number of the newest piece. The oldest in the ring gives only its end. */
    private long newest;

    private StateHistory(int capacity) {
        pieces = new double[STRIDE * capacity];
        mask = capacity - 1;
    }

    /** The history of one of so many delayed states. */
    public static StateHistory oneOf(int delayedStates) {
        return new StateHistory(capacity(delayedStates));
    }

    /** The least number of pieces that a lag is resolved into. */
    static double resolution(int delayedStates) {
        return capacity(delayedStates) / MERGED_SHARES;
    }

    private static int capacity(int delayedStates) {
        return delayedStates <= FEW_STATES ? CAPACITY : CAPACITY / 4;
    }

    /** Forgets everything: the state has had one value until time zero. */
    public void restart(double value) {
        newest = 0;
        pieces[END] = 0;
        pieces[LAST_VALUE] = value;
        pieces[LAST_RATE] = 0;
    }

    /** Adds what the state did up to {@code time}. {@code lag} is the longest that is read. */
    public void add(double time, double firstValue, double firstRate, double lastValue, double lastRate, double lag) {
        int at = place(newest);
        if (!(time > pieces[at + END])) {
            return;
        }
        boolean merges = newest > 0
                && (time - end(newest - 1)) * (mask + 1) < MERGED_SHARES * lag
                && firstValue == pieces[at + LAST_VALUE];
        if (!merges) {
            at = place(++newest);
            pieces[at + FIRST_VALUE] = firstValue;
            pieces[at + FIRST_RATE] = firstRate;
        }
        pieces[at + END] = time;
        pieces[at + LAST_VALUE] = lastValue;
        pieces[at + LAST_RATE] = lastRate;
    }

    /** The time up to which it is known. */
    double end() {
        return end(newest);
    }

    /** A copy that is just large enough for what happened since a time. */
    StateHistory since(double time) {
        long first = Math.max(oldest(), find(time) - 1);
        StateHistory copy = new StateHistory(Integer.highestOneBit((int) (newest - first) + 1) * 2);
        copy.newest = newest - first;
        for (long piece = first; piece <= newest; piece++) {
            System.arraycopy(pieces, place(piece), copy.pieces, copy.place(piece - first), STRIDE);
        }
        return copy;
    }

    private long oldest() {
        return Math.max(0, newest - mask);
    }

    private int place(long piece) {
        return STRIDE * ((int) piece & mask);
    }

    private double end(long piece) {
        return pieces[place(piece) + END];
    }

    /** The first piece that ends at or after a time, or else the newest. */
    private long find(double time) {
        long low = oldest();
        for (long high = newest; low < high; ) {
            long middle = (low + high) >>> 1;
            if (end(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Reads histories, fastest at times that are near each other. */
    public static final class Reader {
        /** Further than this from the last piece that was read, bisection is quicker than walking. */
        private static final int MAX_WALK = 6;

        private long piece;
        private double rate;

        /** The value at a time. Before all that is known it is the oldest, and after it goes on in a straight line. */
        public double read(StateHistory history, double time) {
            long oldest = history.oldest();
            long found = Math.max(oldest, Math.min(history.newest, piece));
            for (int walked = 0; ; walked++) {
                if (walked == MAX_WALK) {
                    found = history.find(time);
                    break;
                } else if (found < history.newest && history.end(found) < time) {
                    found++;
                } else if (found > oldest && history.end(found - 1) >= time) {
                    found--;
                } else {
                    break;
                }
            }
            piece = found;
            double[] numbers = history.pieces;
            int at = history.place(found);
            double end = numbers[at + END];
            if (found == oldest || time > end) {
                rate = time > end ? numbers[at + LAST_RATE] : 0;
                return numbers[at + LAST_VALUE] + rate * (time - end);
            }
            double start = history.end(found - 1);
            double length = end - start;
            double perLength = 1 / length;
            double s = (time - start) * perLength;
            double chord = (numbers[at + LAST_VALUE] - numbers[at + FIRST_VALUE]) * perLength;
            double first = numbers[at + FIRST_RATE];
            double cubic = first + numbers[at + LAST_RATE] - 2 * chord;
            double square = chord - first - cubic;
            rate = first + s * (2 * square + 3 * s * cubic);
            return numbers[at + FIRST_VALUE] + (time - start) * (first + s * (square + s * cubic));
        }

        /** The rate of change at the time that was last read. */
        public double rate() {
            return rate;
        }
    }
}

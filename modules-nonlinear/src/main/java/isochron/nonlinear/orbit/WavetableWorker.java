package isochron.nonlinear.orbit;

import isochron.nonlinear.wavetable.Wavetable;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes tables on a thread of its own, for voices that are played live and cannot wait. */
final class WavetableWorker {
    private final WavetableCache shapes;
    private final ParameterGrid lattice;
    private final List<Order> orders;
    private final Thread thread = new Thread(this::work, "isochron-orbit");

    /** The rest of the line along which one parameter is moving, made while nothing is ordered. */
    private final Queue<float[]> ahead = new ArrayDeque<>();

    private volatile boolean open = true;

    WavetableWorker(WavetableCache shapes, ParameterGrid lattice, int voices) {
        this.shapes = shapes;
        this.lattice = lattice;
        this.orders = Stream.generate(Order::new).limit(voices).toList();
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    TableSource source(int voice) {
        return orders.get(voice);
    }

    void close() {
        open = false;
        LockSupport.unpark(thread);
    }

    private void work() {
        while (open) {
            boolean ordered = false;
            for (Order order : orders) {
                ordered |= order.serve();
            }
            if (!ordered && ahead.isEmpty()) {
                LockSupport.park(this);
            } else if (!ordered) {
                shapes.solve(ahead.remove());
            }
        }
    }

    /** The voice writes it only while it is not pending, and the workshop reads it only while it is. */
    private final class Order implements TableSource {
        private final float[] wanted = new float[lattice.axes()];
        private int wantedMoving;
        private volatile boolean pending;

        @Override
        public @Nullable Wavetable table(float[] parameters, int moving) {
            Wavetable table = shapes.find(parameters);
            if (table == null && !pending) {
                System.arraycopy(parameters, 0, wanted, 0, wanted.length);
                wantedMoving = moving;
                pending = true;
                LockSupport.unpark(thread);
            }
            return table;
        }

        boolean serve() {
            if (!pending) {
                return false;
            }
            shapes.solve(wanted);
            if (Integer.bitCount(wantedMoving) == 1 && ahead.isEmpty()) {
                int axis = Integer.numberOfTrailingZeros(wantedMoving);
                int cells = ParameterGrid.cells(wantedMoving);
                for (int point = 0; point <= cells; point++) {
                    float[] next = wanted.clone();
                    next[axis] = lattice.value(axis, point, cells);
                    ahead.add(next);
                }
            }
            pending = false;
            return true;
        }
    }
}

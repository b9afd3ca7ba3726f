package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.ModuleType;
import isochron.engine.circuit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Plays a throwaway copy of each module type before its first use, so that the audio thread does not stop to load its
 * classes and does not start in the interpreter.
 */
final class Rehearsal {
    /** Enough calls and loop turns for the JVM's first compiler. */
    private static final int BLOCKS = 400;

    /** An edit should be heard within 50 ms. The rehearsal goes on by itself if it needs longer. */
    private static final long WAIT_MILLIS_PER_TYPE = 15;

    private static final long LONGEST_WAIT_MILLIS = 200;

    /** Weak, so that a reloaded plugin's classes can go. */
    private static final Set<ModuleType> REHEARSED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private Rehearsal() {}

    static void hold(List<Unit> units, Timing timing) {
        List<Unit> newcomers = new ArrayList<>();
        for (Unit unit : units) {
            if (!unit.module().bypassed() && REHEARSED.add(unit.entry().type())) {
                newcomers.add(unit);
            }
        }
        if (newcomers.isEmpty()) {
            return;
        }
        // On a thread of its own, so that a module that hangs does not take the control thread with it.
        Thread thread = new Thread(() -> newcomers.forEach(unit -> play(unit, timing)), "isochron-rehearsal");
        thread.setDaemon(true);
        thread.start();
        try {
            thread.join(Math.min(LONGEST_WAIT_MILLIS, WAIT_MILLIS_PER_TYPE * newcomers.size()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void play(Unit unit, Timing timing) {
        Node node = new Node(unit, timing, new Host(timing.blockFrames()), new Health());
        List<Input> inputs = unit.spec().inputs();
        Inlet[] inlets = inputs.stream()
                .map(input -> new Inlet(
                        input,
                        new Ramp(UnitSetup.rawKnob(unit.module(), input)),
                        List.of(),
                        unit.voices(),
                        timing.blockFrames()))
                .toArray(Inlet[]::new);
        boolean[] used = new boolean[node.signals.length];
        Arrays.fill(used, true);
        node.wire(inlets, used, false);
        Task task = new Task(new Node[] {node}, false);
        for (int block = 0; block < BLOCKS; block++) {
            if (block == BLOCKS / 2) {
                // Sockets now get a moving signal, which opens gates and takes the module off its shortcuts.
                for (int i = 0; i < inlets.length; i++) {
                    if (!inputs.get(i).hasKnob()) {
                        inlets[i].knob.moveTo(1, BLOCKS / 2 * timing.blockFrames());
                    }
                }
            }
            task.run(timing.blockFrames());
        }
        node.close();
    }
}

package isochron.engine.schedule;

import isochron.api.Status;
import isochron.engine.patch.PortRef;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Answers questions about the modules that are playing, at no cost to the audio thread. Threads: any other. */
final class SynthMonitor {
    /** How long a fault that has passed stays on its module's card. */
    private static final double FAULT_SHOWN_SECONDS = 10;

    private final Timing timing;
    private final PlanRunner runner;
    private final Supplier<PlanIndex> index;
    private final Watchdog watchdog;

    SynthMonitor(Timing timing, PlanRunner runner, Supplier<PlanIndex> index) {
        this.timing = timing;
        this.runner = runner;
        this.index = index;
        watchdog = new Watchdog(runner, timing);
    }

    float[] peekInput(PortRef input) {
        PlanIndex current = index.get();
        PortRef port = current.circuit().targetOf(input).orElse(input);
        PlannedModule planned = current.modules().get(port.module());
        int number = planned == null || !planned.runs ? -1 : planned.input(port.port());
        if (planned == null || number < 0) {
            return new float[0];
        }
        InputMixer mixer = planned.mixers[number];
        float[] values = new float[Math.max(1, mixer.width)];
        for (int voice = 0; voice < values.length; voice++) {
            values[voice] = mixer.buffers[voice][0];
        }
        return values;
    }

    Status status(String path) {
        PlannedModule planned = index.get().modules().get(path);
        if (planned == null) {
            return Status.NONE;
        }
        if (hungModule().filter(path::equals).isPresent()) {
            return Status.problem("This module hangs, and has stopped the sound.");
        }
        Node node = planned.node;
        return node.faults
                .faultSince(runner.position() - timing.frames(FAULT_SHOWN_SECONDS))
                .map(fault -> Status.problem("This module " + fault))
                .orElseGet(node::status);
    }

    Map<String, String> faults() {
        Map<String, String> faults = new TreeMap<>();
        for (PlannedModule planned : index.get().modules().values()) {
            Node node = planned.node;
            node.faults.faultSince(0).ifPresent(fault -> faults.put(node.path, node.describe() + " " + fault));
        }
        return faults;
    }

    Optional<String> hungModule() {
        return watchdog.hungModule();
    }

    double cpuShare(String path) {
        PlanIndex current = index.get();
        double nanosPerFrame = 0;
        Task own = current.tasks().get(path);
        if (own != null) {
            nanosPerFrame = own.nanosPerFrame / own.nodes.length;
        } else if (!current.modules().containsKey(path)) {
            nanosPerFrame = current.tasks().entrySet().stream()
                    .filter(task -> task.getKey().startsWith(path + "/"))
                    .mapToDouble(task -> task.getValue().nanosPerFrame / task.getValue().nodes.length)
                    .sum();
        }
        return nanosPerFrame * current.plan().oversampler.timing.sampleRate() * 1e-9;
    }
}

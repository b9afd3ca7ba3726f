package isochron.engine.schedule;

import isochron.api.Input;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.PatchModule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A module's part in one plan: the control thread's record, from which the next plan takes what it can keep. */
final class PlannedModule {
    final Unit unit;
    final Node node;
    final KnobState[] knobs;
    final InputMixer[] mixers;

    /** For each output, whether a running module or a tap reads it. */
    final boolean[] used;

    /** For each input, what watches it for the {@link SleepSchedule}, now or in an earlier plan. */
    final @Nullable OpenVoices[] openVoices;

    /** The taps that keep its voices awake. */
    final List<Tap> taps = new ArrayList<>();

    @Nullable
    RestrikeFade restrikeFade;

    boolean runs;
    boolean sleeps;
    private final boolean[] isWatched;
    private boolean isInSleepSchedule;

    /** How many tasks must run before this module's, at the most. */
    int depth;

    PlannedModule(Unit unit, Node node) {
        this.unit = unit;
        this.node = node;
        knobs = new KnobState[unit.spec().inputs().size()];
        mixers = new InputMixer[knobs.length];
        used = new boolean[unit.spec().outputs().size()];
        openVoices = new OpenVoices[knobs.length];
        isWatched = new boolean[knobs.length];
    }

    /** What watches an input. If the module joins the sleep schedule, that also mixes it. */
    OpenVoices openVoices(Input input) {
        int number = input(input.name());
        OpenVoices known = openVoices[number];
        OpenVoices voices =
                known != null && known.mixer == mixers[number] ? known : new OpenVoices(mixers[number], unit.voices());
        openVoices[number] = voices;
        isWatched[number] = true;
        return voices;
    }

    void joinSleepSchedule(boolean maySleep) {
        isInSleepSchedule = true;
        sleeps = maySleep;
        if (sleeps) {
            Arrays.stream(mixers).forEach(InputMixer::reserveParts);
            Arrays.stream(node.signals).forEach(Signal::reserveSpare);
        }
    }

    /** What connects the node, on the audio thread. */
    Runnable wiring(boolean isInLoop) {
        InputMixer[] own = !isInSleepSchedule
                ? mixers
                : IntStream.range(0, mixers.length)
                        .filter(i -> !isWatched[i])
                        .mapToObj(i -> mixers[i])
                        .toArray(InputMixer[]::new);
        return () -> {
            if (!sleeps) {
                node.sleep.wakeAll();
            }
            node.wire(mixers, own, used, restrikeFade, isInLoop);
        };
    }

    /** The module with its knobs where they are now. */
    PatchModule asTurned() {
        PatchModule module = unit.module();
        for (int i = 0; i < knobs.length; i++) {
            Input input = unit.spec().inputs().get(i);
            float value = knobs[i].value();
            module = value == UnitSetup.rawKnob(module, input) ? module : module.withInput(input.name(), value);
        }
        return module;
    }

    /** The number of an input, or -1. */
    int input(String name) {
        return unit.spec().input(name).map(unit.spec().inputs()::indexOf).orElse(-1);
    }

    /** The number of an output, or -1. */
    int output(String name) {
        return unit.spec().output(name).map(unit.spec().outputs()::indexOf).orElse(-1);
    }
}

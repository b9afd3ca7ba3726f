package isochron.app.editor.model;

import isochron.api.Input;
import isochron.engine.circuit.Unit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds knobs to MIDI controllers, and keeps the patch in step with the knobs that the synth turns for them. */
public final class MidiLearn {

    private record Waiting(List<String> levelIds, PortRef knob) {}

    private final PatchState state;
    private @Nullable Waiting waiting;

    MidiLearn(PatchState state) {
        this.state = state;
    }

    /** Binds a knob to the next controller that moves. */
    public void learn(PortRef knob) {
        waiting = new Waiting(state.levelIds(), knob);
        state.say("Move a control on your MIDI device to bind it to " + knob.port() + ". Escape cancels.");
        state.fire(Change.PENDING);
    }

    public boolean isLearning(PortRef knob) {
        return waiting != null && waiting.equals(new Waiting(state.levelIds(), knob));
    }

    /** Stops waiting for a controller, and says whether it was waiting. */
    public boolean cancel() {
        if (waiting == null) {
            return false;
        }
        waiting = null;
        state.fire(Change.PENDING);
        return true;
    }

    public void forget(PortRef knob) {
        state.editModule(
                "Forget controller",
                null,
                knob.module(),
                module -> module.withMidi(SubpatchLevels.with(module.midi(), knob.port(), null)));
    }

    /** Takes any short MIDI message. All controller moves between two other edits are one step to undo. */
    public void receive(int status, int data1, int data2) {
        // From All Sound Off up, the numbers are those of channel mode messages.
        if (Midi.command(status) != Midi.CONTROL_CHANGE || data1 >= Midi.ALL_SOUND_OFF) {
            return;
        }
        Waiting learner = waiting;
        if (learner != null) {
            cancel();
            bind(learner, new MidiBinding(data1, Midi.channel(status)));
            return;
        }
        Patch patch = state.patch();
        for (Unit unit : state.circuit().units()) {
            for (Map.Entry<String, MidiBinding> bound : unit.module().midi().entrySet()) {
                Input input = unit.spec().input(bound.getKey()).orElse(null);
                if (input != null && bound.getValue().matches(status, data1)) {
                    List<String> ids = List.of(unit.path().split(Subpatch.SEPARATOR, -1));
                    double value = input.valueAt((double) data2 / Midi.MAX_DATA);
                    patch = update(
                            patch,
                            ids.subList(0, ids.size() - 1),
                            unit.module().id(),
                            module -> module.withInput(input.name(), value));
                }
            }
        }
        state.commit("Move controller", this, patch, state.selection());
    }

    private void bind(Waiting learner, MidiBinding binding) {
        PortRef knob = learner.knob();
        if (SubpatchLevels.at(state.patch(), learner.levelIds())
                .flatMap(level -> level.patch().module(knob.module()))
                .isPresent()) {
            Patch bound = update(
                    state.patch(),
                    learner.levelIds(),
                    knob.module(),
                    module -> module.withMidi(SubpatchLevels.with(module.midi(), knob.port(), binding)));
            state.commit("Learn controller", null, bound, state.selection());
            state.say("Controller " + binding.controller() + " on channel " + binding.channel() + " now turns "
                    + knob.port() + ".");
        }
    }

    private static Patch update(Patch patch, List<String> levelIds, String id, UnaryOperator<PatchModule> change) {
        return SubpatchLevels.update(
                patch, levelIds, level -> level.withPatch(level.patch().update(id, change)));
    }
}

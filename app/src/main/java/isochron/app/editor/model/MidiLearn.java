package isochron.app.editor.model;

import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds knobs to MIDI controllers. The synth turns them, and reports what it did. */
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

    /** Takes any short MIDI message, in case it is the controller that is waited for. */
    public void receive(int status, int data1) {
        Waiting learner = waiting;
        // From All Sound Off up, the numbers are those of channel mode messages.
        if (learner != null && Midi.command(status) == Midi.CONTROL_CHANGE && data1 < Midi.ALL_SOUND_OFF) {
            cancel();
            bind(learner, new MidiBinding(data1, Midi.channel(status)));
        }
    }

    /** Puts the synth's report in the patch. All moves between two other edits are one step to undo. */
    public void follow(Map<PortRef, Double> moves) {
        state.followControllers(moves);
    }

    private void bind(Waiting learner, MidiBinding binding) {
        PortRef knob = learner.knob();
        if (SubpatchLevels.at(state.patch(), learner.levelIds())
                .flatMap(level -> level.patch().module(knob.module()))
                .isPresent()) {
            Patch bound = SubpatchLevels.update(
                    state.patch(),
                    learner.levelIds(),
                    level -> level.withPatch(level.patch()
                            .update(
                                    knob.module(),
                                    module -> module.withMidi(
                                            SubpatchLevels.with(module.midi(), knob.port(), binding)))));
            state.commit("Learn controller", null, bound, state.selection());
            state.say("Controller " + binding.controller() + " on channel " + binding.channel() + " now turns "
                    + knob.port() + ".");
        }
    }
}

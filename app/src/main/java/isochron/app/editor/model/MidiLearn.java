package isochron.app.editor.model;

import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PortRef;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds knobs to MIDI controllers. The synth turns them, and reports what it did. */
public final class MidiLearn {
    private record Waiting(PortRef path, String name) {}

    private final PatchState state;
    private @Nullable Waiting waiting;

    MidiLearn(PatchState state) {
        this.state = state;
    }

    /** Binds a knob of the level that is shown to the next controller that moves. */
    public void learn(PortRef knob) {
        learnAt(state.path(knob), state.title(knob.module()) + " " + knob.port());
    }

    /** The same for a knob at any path, which messages call by a name. */
    void learnAt(PortRef path, String name) {
        waiting = new Waiting(path, name);
        state.say("Move a control on your MIDI device to bind it to " + name + ". Escape cancels.");
        state.fire(Change.PENDING);
    }

    public boolean isLearning(PortRef knob) {
        return isLearningAt(state.path(knob));
    }

    boolean isLearningAt(PortRef path) {
        return waiting != null && waiting.path().equals(path);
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
        forgetAt(state.path(knob));
    }

    void forgetAt(PortRef path) {
        bind("Forget controller", path, null);
    }

    /** Takes any short MIDI message, in case it is the controller that is waited for. */
    public void receive(int status, int data1) {
        Waiting learner = waiting;
        // From All Sound Off up, the numbers are those of channel mode messages.
        if (learner != null && Midi.command(status) == Midi.CONTROL_CHANGE && data1 < Midi.ALL_SOUND_OFF) {
            cancel();
            int channel = Midi.channel(status);
            if (bind("Learn controller", learner.path(), new MidiBinding(data1, channel))) {
                state.say("Controller " + data1 + " on channel " + channel + " now turns " + learner.name() + ".");
            }
        }
    }

    /** Puts the synth's report in the patch. All moves between two other edits are one step to undo. */
    public void follow(Map<PortRef, Double> moves) {
        new KnobEdits(state).followControllers(moves, "Move controller");
    }

    /** The same for a DAW's automation, which is no step to undo: while it ran, undo would never get past it. */
    public void followAutomation(Map<PortRef, Double> moves) {
        new KnobEdits(state).followControllers(moves, null);
    }

    /** Says whether the knob's module is still there. */
    private boolean bind(String stepName, PortRef path, @Nullable MidiBinding binding) {
        if (SubpatchLevels.module(state.patch(), path.module()).isEmpty()) {
            return false;
        }
        state.commit(
                stepName,
                null,
                SubpatchLevels.updateModule(
                        state.patch(),
                        path.module(),
                        module -> module.withMidi(SubpatchLevels.with(module.midi(), path.port(), binding))),
                state.selection());
        return true;
    }
}

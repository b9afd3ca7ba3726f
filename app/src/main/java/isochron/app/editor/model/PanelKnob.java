package isochron.app.editor.model;

import isochron.api.Input;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.PortRef;
import java.util.Map;
import java.util.Optional;

/** A control of the panel, as it is turned. It serves until an edit that is more than a turn. */
public final class PanelKnob implements Quantity {
    private final PatchState state;
    private final MidiLearn midi;
    private final PanelControl control;
    private final Input input;
    private final Input travel;
    private final double resetValue;

    PanelKnob(PatchState state, MidiLearn midi, PanelControl control, Input input, double resetValue) {
        this.state = state;
        this.midi = midi;
        this.control = control;
        this.input = input;
        this.resetValue = resetValue;
        travel = control.travel(input);
    }

    public PanelControl control() {
        return control;
    }

    public PortRef path() {
        return control.input();
    }

    public Input input() {
        return input;
    }

    /** The ends and the taper that the knob has on the panel. */
    public Input travel() {
        return travel;
    }

    public Optional<MidiBinding> binding() {
        return SubpatchLevels.module(state.patch(), path().module())
                .map(module -> module.midi().get(input.name()));
    }

    public void learn() {
        midi.learnAt(path(), name());
    }

    public boolean isLearning() {
        return midi.isLearningAt(path());
    }

    public void forgetController() {
        midi.forgetAt(path());
    }

    @Override
    public String name() {
        return control.name();
    }

    @Override
    public double value() {
        return state.patch().knob(path()).orElse(input.initial());
    }

    @Override
    public String unit() {
        return input.unit();
    }

    @Override
    public double dragged(double from, double travels) {
        return Numbers.atPosition(travel, travel.positionOf(from) + travels);
    }

    @Override
    public double notch() {
        return travel.taper() == Input.Taper.STEPPED ? 1 / (travel.max() - travel.min()) : Quantity.super.notch();
    }

    @Override
    public Optional<String> set(double value) {
        double held = Math.max(input.lowerLimit(), Math.min(input.upperLimit(), value));
        if (!Double.isNaN(held)) {
            new KnobEdits(state).turn("Turn " + name(), control, Map.of(path(), held));
        }
        return Optional.empty();
    }

    /** A plain fraction is shown as a percentage, which can be typed too. */
    @Override
    public String text(double value) {
        boolean isFraction = unit().isEmpty() && input.min() == 0 && input.max() == 1;
        return isFraction ? Math.round(100 * value) + "%" : Quantity.super.text(value);
    }

    /** Back to the value that the patch was opened with, which suits it as the module's initial value may not. */
    @Override
    public void reset() {
        new KnobEdits(state).turn("Reset " + name(), null, Map.of(path(), resetValue));
    }
}

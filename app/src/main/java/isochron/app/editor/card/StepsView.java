package isochron.app.editor.card;

import isochron.api.Display;
import isochron.app.analysis.NearestNote;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.midi.Midi;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** A sequencer's face: a slider and a switch for each step, and a light behind the one that is playing. */
final class StepsView extends Group implements PatchView {
    private static final double LABEL = 18;
    private static final double SWITCH = 12;
    private static final double SLIDER_WIDTH = 14;
    private static final double THUMB = 3;

    private final PatchEditor editor;
    private final StepPainter painter;
    private final List<PatchView> parts = new ArrayList<>();

    StepsView(PatchEditor editor, SoundFeed feed, String id, Display.Steps steps, Box box) {
        this.editor = editor;
        painter = new StepPainter(editor, this);
        Rectangle playing = CardNodes.rounded(CardShape.stepCell(box.corner(), 0), 4, "step-playing");
        playing.setVisible(false);
        getChildren().addAll(CardNodes.rounded(box, 6, "well"), playing);
        for (int step = 0; step < steps.values().size(); step++) {
            Box cell = CardShape.stepCell(box.corner(), step);
            addSlider(new KnobValue(editor, id, steps.values().get(step)), cell);
            if (step < steps.gates().size()) {
                addSwitch(new KnobValue(editor, id, steps.gates().get(step)), cell);
            }
        }
        feed.whileVisible(this, editor.path(new PortRef(id, steps.position().name())), position -> {
            int step = (int) Math.round(position);
            playing.setVisible(step >= 0 && step < steps.values().size());
            if (playing.isVisible()) {
                CardNodes.place(playing, CardShape.stepCell(box.corner(), step));
            }
        });
    }

    @Override
    public void refresh() {
        parts.forEach(PatchView::refresh);
    }

    private void addSlider(KnobValue knob, Box cell) {
        Box slot = new Box(
                cell.centre().x() - SLIDER_WIDTH / 2,
                cell.y() + LABEL,
                SLIDER_WIDTH,
                cell.height() - LABEL - CardShape.STEP_WIDTH);
        Rectangle bar = CardNodes.rounded(slot, 0, "step-bar");
        Rectangle thumb = CardNodes.rounded(slot, 1.5, "step-thumb");
        Text label =
                CardNodes.text("", cell.centre().x(), cell.y() + LABEL / 2 + 1, "step-value", TextAlignment.CENTER);
        Box grip = new Box(cell.x(), cell.y(), cell.width(), slot.bottom() - cell.y());
        Group slider = new Group(
                CardNodes.rounded(grip, 0, "grip"), CardNodes.rounded(slot, 3, "step-slot"), bar, thumb, label);
        ValueGestures.install(slider, editor, knob, ignored -> {});
        painter.add(new StepPainter.Target(
                knob, grip, y -> knob.dragged(knob.input().min(), (slot.bottom() - y) / slot.height()), false));
        getChildren().add(CardNodes.styled(slider, "card-knob"));
        parts.add(() -> {
            double zero = slot.bottom() - slot.height() * knob.input().positionOf(0);
            double y = slot.bottom() - slot.height() * knob.input().positionOf(knob.value());
            CardNodes.place(bar, new Box(slot.x(), Math.min(y, zero), slot.width(), Math.abs(y - zero)));
            CardNodes.place(thumb, new Box(slot.x(), y - THUMB / 2, slot.width(), THUMB));
            label.setText(label(knob));
            slider.setAccessibleText(knob.name() + ", " + knob.text(knob.value()));
            slider.pseudoClassStateChanged(PseudoClasses.LEARNING, editor.midi().isLearning(knob.port()));
        });
    }

    /** Whole semitones are shown as the note that they play on an untransposed oscillator, for which 0 is C4. */
    private static String label(KnobValue knob) {
        double note = Midi.MIDDLE_C + knob.value();
        return knob.unit().equals("st") && note == Math.rint(note) && note >= 0 && note < Midi.KEYS
                ? NearestNote.nameOf((int) note)
                : Numbers.exact(Numbers.rounded(knob.value(), 2)).replaceFirst("^(-?)0\\.", "$1.");
    }

    private void addSwitch(KnobValue knob, Box cell) {
        Box lamp = new Box(
                cell.centre().x() - SWITCH / 2, cell.bottom() - (CardShape.STEP_WIDTH + SWITCH) / 2, SWITCH, SWITCH);
        Group button = new Group(CardNodes.rounded(lamp.grown(4), 0, "grip"), CardNodes.rounded(lamp, 3, "step-lamp"));
        button.setAccessibleRole(AccessibleRole.BUTTON);
        painter.add(new StepPainter.Target(knob, lamp.grown(4), y -> 0, true));
        getChildren().add(CardNodes.styled(button, "step-switch"));
        parts.add(() -> {
            boolean isOn = StepPainter.isOn(knob);
            button.pseudoClassStateChanged(PseudoClasses.LIT, isOn);
            button.setAccessibleText(knob.name() + (isOn ? ", on" : ", off"));
        });
    }
}

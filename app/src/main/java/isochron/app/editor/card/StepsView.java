package isochron.app.editor.card;

import isochron.api.Display;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.input.MouseButton;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import javafx.scene.text.TextAlignment;

/** A sequencer's face: a slider and a switch for each step, and a light behind the one that is playing. */
final class StepsView extends Group implements PatchView {
    private static final double LABEL = 18;
    private static final double SWITCH = 12;
    private static final double SLIDER_WIDTH = 14;
    private static final double THUMB = 3;
    private static final double OPEN_ABOVE = 0.5;

    private final PatchEditor editor;
    private final List<PatchView> parts = new ArrayList<>();

    StepsView(PatchEditor editor, SoundFeed feed, String id, Display.Steps steps, Box box) {
        this.editor = editor;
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
        getChildren().add(CardNodes.styled(slider, "card-knob"));
        parts.add(() -> {
            double zero = slot.bottom() - slot.height() * knob.input().positionOf(0);
            double y = slot.bottom() - slot.height() * knob.input().positionOf(knob.value());
            CardNodes.place(bar, new Box(slot.x(), Math.min(y, zero), slot.width(), Math.abs(y - zero)));
            CardNodes.place(thumb, new Box(slot.x(), y - THUMB / 2, slot.width(), THUMB));
            label.setText(Numbers.exact(Numbers.rounded(knob.value(), 2)).replaceFirst("^(-?)0\\.", "$1."));
            slider.setAccessibleText(knob.name() + ", " + knob.text(knob.value()));
            slider.pseudoClassStateChanged(PseudoClasses.LEARNING, editor.midi().isLearning(knob.port()));
        });
    }

    private void addSwitch(KnobValue knob, Box cell) {
        Box lamp = new Box(
                cell.centre().x() - SWITCH / 2, cell.bottom() - (CardShape.STEP_WIDTH + SWITCH) / 2, SWITCH, SWITCH);
        Group button = new Group(CardNodes.rounded(lamp.grown(4), 0, "grip"), CardNodes.rounded(lamp, 3, "step-lamp"));
        button.setAccessibleRole(AccessibleRole.BUTTON);
        button.setOnMousePressed(event -> {
            if (event.getButton() == MouseButton.PRIMARY) {
                event.consume();
                knob.set(knob.value() > OPEN_ABOVE ? 0 : 1);
                editor.endGesture();
            }
        });
        getChildren().add(CardNodes.styled(button, "step-switch"));
        parts.add(() -> {
            boolean isOn = knob.value() > OPEN_ABOVE;
            button.pseudoClassStateChanged(PseudoClasses.LIT, isOn);
            button.setAccessibleText(knob.name() + (isOn ? ", on" : ", off"));
        });
    }
}

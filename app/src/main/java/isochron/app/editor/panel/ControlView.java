package isochron.app.editor.panel;

import isochron.api.Input;
import isochron.app.editor.card.Dial;
import isochron.app.editor.card.PatchView;
import isochron.app.editor.card.Prompt;
import isochron.app.editor.card.ValueGestures;
import isochron.app.editor.model.Numbers;
import isochron.app.editor.model.PanelKnob;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.theme.Controls;
import isochron.app.editor.theme.Theme;
import isochron.app.value.ValueParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** One control of the panel: its name, a large dial and its value. */
final class ControlView extends VBox implements PatchView {
    private static final PseudoClass LEARNING = PseudoClass.getPseudoClass("learning");

    private final PatchEditor editor;
    private final PanelKnob knob;
    private final Dial dial;
    private final Label value = Controls.label("", "control-value");
    private final Tooltip help = Controls.tooltip("");

    ControlView(PatchEditor editor, PanelKnob knob, double radius, double width) {
        this.editor = editor;
        this.knob = knob;
        dial = new Dial(radius, radius / 6);
        dial.setTranslateX(radius);
        dial.setTranslateY(radius);
        Pane face = new Pane(dial);
        face.setMinSize(2 * radius, 1.8 * radius);
        face.setPrefSize(2 * radius, 1.8 * radius);
        face.setMaxWidth(2 * radius);
        getChildren().addAll(Controls.label(knob.name(), "control-name"), face, value);
        getStyleClass().add("panel-control");
        editor.circuit()
                .spec(knob.path().module())
                .ifPresent(spec -> getStyleClass().add(Theme.styleClass(spec.category())));
        setMinWidth(width);
        setPrefWidth(width);
        setMaxWidth(width);
        setFocusTraversable(true);
        Tooltip.install(this, help);
        ValueGestures.install(this, editor, knob, ignored -> {}, this::menu);
        refresh();
    }

    @Override
    public void refresh() {
        Input travel = knob.travel();
        double now = knob.value();
        String bound = knob.binding()
                .map(binding -> "\nTurned by MIDI controller " + binding.controller())
                .orElse("");
        dial.point(travel.positionOf(0), travel.positionOf(now));
        value.setText(knob.isLearning() ? "learning…" : knob.text(now));
        help.setText(knob.name() + ". " + knob.input().help() + bound
                + "\nShift: fine. Double-click: type. Alt-click: reset. Right-click: more.");
        pseudoClassStateChanged(LEARNING, knob.isLearning());
        setAccessibleText(knob.name() + ", " + knob.text(now));
    }

    private List<MenuItem> menu() {
        List<MenuItem> items = new ArrayList<>();
        items.add(Controls.menuItem("MIDI learn", knob::learn));
        knob.binding()
                .ifPresent(binding -> items.add(
                        Controls.menuItem("Forget controller " + binding.controller(), knob::forgetController)));
        items.add(new SeparatorMenuItem());
        items.add(Controls.menuItem("Rename…", this::rename));
        items.add(Controls.menuItem("Set the travel…", this::askTravel));
        items.add(Controls.menuItem("Move left", () -> editor.panel().move(knob.path(), -1)));
        items.add(Controls.menuItem("Move right", () -> editor.panel().move(knob.path(), 1)));
        items.add(
                Controls.menuItem("Remove from the panel", () -> editor.panel().remove(knob.path())));
        return items;
    }

    private void rename() {
        Prompt.open(
                this, "Name of the control", knob.name(), name -> editor.panel().rename(knob.path(), name));
    }

    private void askTravel() {
        String now = Numbers.exact(knob.travel().min()) + " to "
                + Numbers.exact(knob.travel().max());
        Prompt.open(this, "Ends of the travel", now, text -> {
            String[] ends = text.split("\\s+to\\s+|\\.\\.", -1);
            OptionalDouble min = ValueParser.parse(ends[0], knob.unit());
            OptionalDouble max = ValueParser.parse(ends[ends.length - 1], knob.unit());
            return ends.length != 2 || min.isEmpty() || max.isEmpty()
                    ? Optional.of("Type two values, such as 0.5 to 8.")
                    : editor.panel().setTravel(knob.path(), min.getAsDouble(), max.getAsDouble());
        });
    }
}

package isochron.app.editor.card;

import isochron.api.Input;
import isochron.app.editor.display.SoundFeed;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import isochron.app.editor.layout.TextWidth;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.PortRef;
import javafx.scene.Group;
import javafx.scene.shape.Circle;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** An input's row on a card: a dial, and beside it the name and the value. */
final class Knob extends Group implements PatchView {
    private final PatchEditor editor;
    private final KnobValue knob;
    private final double room;
    private final Dial dial = new Dial(CardShape.KNOB / 2, 3);
    private final Text text;
    private final Circle bound;
    private PortRef path;
    private Input input;
    private KnobValue.@Nullable Reach reach;

    private double lowest;
    private double highest;

    Knob(PatchEditor editor, String id, Input input, Box row) {
        this.editor = editor;
        this.input = input;
        knob = new KnobValue(editor, id, input);
        path = editor.path(knob.port());
        room = row.width() - CardShape.KNOB_TEXT + 2;
        double middle = row.centre().y();
        double dialX = CardShape.INSET + CardShape.KNOB / 2;
        dial.setTranslateX(dialX);
        dial.setTranslateY(middle + 1);
        String name = TextWidth.fitted(input.name(), TextWidth.SMALL, room);
        text = CardNodes.text("", CardShape.KNOB_TEXT, middle + 6.5, "knob-value");
        bound = CardNodes.styled(new Circle(dialX, middle + CardShape.KNOB / 2 - 1.5, 1.75), "knob-bound");
        Box grip = new Box(CardShape.INSET, row.y(), CardShape.KNOB + 5 + Math.min(room, 48), row.height());
        getChildren()
                .addAll(
                        CardNodes.rounded(grip, 0, "grip"),
                        dial,
                        bound,
                        CardNodes.text(name, CardShape.KNOB_TEXT, middle - 6.5, "port-name"),
                        text);
        getStyleClass().add("card-knob");
        ValueGestures.install(this, editor, knob, ignored -> {});
        CardNodes.explain(this, this::help);
    }

    @Override
    public void refresh() {
        input = knob.input();
        path = editor.path(knob.port());
        double value = knob.value();
        boolean isLearning = editor.midi().isLearning(knob.port());
        text.setText(
                isLearning ? "learning…" : TextWidth.fitted(knob.text(value), TextWidth.SMALL, room + CardShape.INSET));
        dial.point(input.positionOf(0), input.positionOf(value));
        bound.setVisible(knob.binding().isPresent());
        pseudoClassStateChanged(PseudoClasses.LEARNING, isLearning);
        setAccessibleText(knob.name() + ", " + knob.text(value));
        reach = knob.reach().orElse(null);
        if (reach == null) {
            dial.hideRing();
        } else {
            showRing(value - reach.below(), value + reach.above());
        }
    }

    /** Follows the latest voice, and widens the ring if they go beyond it. Audio is too fast to follow. */
    void follow(SoundFeed feed, boolean isLive) {
        if (!isLive || reach == null || reach.isAudio()) {
            dial.mark(Double.NaN);
            return;
        }
        float[] voices = feed.peekInput(path);
        double now =
                voices.length == 0 ? Double.NaN : voices[Math.min(voices.length - 1, feed.lastVoice(path.module()))];
        if (now < lowest || now > highest) {
            showRing(Math.min(lowest, now), Math.max(highest, now));
        }
        dial.mark(input.positionOf(now));
    }

    private void showRing(double low, double high) {
        lowest = low;
        highest = high;
        dial.showRing(input.positionOf(low), input.positionOf(high));
    }

    private String help() {
        String midi = knob.binding()
                .map(binding -> "\nTurned by MIDI controller " + binding.controller())
                .orElse("");
        String about = input.help().isEmpty() ? input.name() : input.help();
        return about + midi + "\nShift: fine. Double-click: type. Alt-click: reset.";
    }
}

package isochron.app.editor.keyboard;

import static isochron.app.analysis.NearestNote.isSharp;
import static isochron.app.analysis.NearestNote.nameOf;

import isochron.engine.midi.Midi;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;

/** Keys to click and slide over, lit by whatever plays them. The nearer its front a key is struck, the louder. */
final class Piano extends Region {
    private static final PseudoClass SOUNDING = PseudoClass.getPseudoClass("sounding");

    /** The middle of each key of an octave, in widths of a white key. Black keys stand apart in their groups. */
    private static final double[] CENTRES = {0.5, 0.93, 1.5, 2.07, 2.5, 3.5, 3.9, 4.5, 5, 5.5, 6.1, 6.5};

    private static final double BLACK_WIDTH = 0.62;
    private static final double BLACK_LENGTH = 0.6;
    private static final double MIN_WHITE_PIXELS = 22;
    private static final int MAX_OCTAVES = 5;
    private static final int SOFTEST = 30;

    private final HeldNotes heldNotes;
    private final Supplier<KeyLayout> layout;
    private final List<Label> keys = new ArrayList<>();
    private final BitSet sounding = new BitSet();
    private int octaves;
    private int lowest;

    Piano(HeldNotes heldNotes, Supplier<KeyLayout> layout) {
        this.heldNotes = heldNotes;
        this.layout = layout;
        getStyleClass().add("piano");
        addEventHandler(MouseEvent.MOUSE_PRESSED, this::touch);
        addEventHandler(MouseEvent.MOUSE_DRAGGED, this::touch);
        addEventHandler(MouseEvent.MOUSE_RELEASED, event -> heldNotes.release(this));
        setMinWidth(0);
        setPrefWidth(0);
        widthProperty().addListener(changed -> arrange());
    }

    void showSounding(BitSet notes) {
        sounding.clear();
        sounding.or(notes);
        for (int i = 0; i < keys.size(); i++) {
            keys.get(i).pseudoClassStateChanged(SOUNDING, sounding.get(lowest + i));
        }
    }

    /** Shows as many octaves as fit, round the computer's keys. */
    void arrange() {
        octaves = Math.max(2, Math.min(MAX_OCTAVES, (int) (getWidth() / MIN_WHITE_PIXELS - 1) / 7));

        lowest = Math.max(0, Math.min(120 - 12 * octaves, heldNotes.baseNote() - 12 * ((octaves - 1) / 2)));
        keys.clear();
        for (int note = lowest; note <= lowest + 12 * octaves; note++) {
            keys.add(key(note));
        }
        getChildren().setAll(keys);
        showSounding((BitSet) sounding.clone());
    }

    @Override
    protected void layoutChildren() {
        double white = getWidth() / (7 * octaves + 1);
        for (int i = 0; i < keys.size(); i++) {
            int octave = i / 12;
            double centre = (7 * octave + CENTRES[i % 12]) * white;
            double half = (isSharp(i) ? BLACK_WIDTH : 1) * white / 2;
            double left = snapPositionX(centre - half);
            double length = snapSizeY(getHeight() * (isSharp(i) ? BLACK_LENGTH : 1));
            keys.get(i).resizeRelocate(left, 0, snapPositionX(centre + half) - left, length);
        }
    }

    private Label key(int note) {
        Label key =
                new Label(layout.get().keyOf(note - heldNotes.baseNote()).orElse(note % 12 == 0 ? nameOf(note) : ""));
        key.getStyleClass().setAll("piano-key", isSharp(note) ? "black" : "white");
        key.setId("note-" + note);
        key.setAlignment(Pos.BOTTOM_CENTER);
        key.setViewOrder(isSharp(note) ? -1 : 0);
        key.setAccessibleRole(AccessibleRole.BUTTON);
        key.setAccessibleText(nameOf(note));
        return key;
    }

    private void touch(MouseEvent event) {
        if (event.getButton() != MouseButton.PRIMARY) {
            return;
        }
        int found = -1;
        for (int i = 0; i < keys.size(); i++) {
            if (keys.get(i).getBoundsInParent().contains(event.getX(), event.getY()) && (found < 0 || isSharp(i))) {
                found = i;
            }
        }
        if (found < 0) {
            heldNotes.release(this);
        } else {
            double depth = Math.min(1, event.getY() / keys.get(found).getHeight());
            heldNotes.press(this, lowest + found, (int) (SOFTEST + depth * (Midi.MAX_DATA - SOFTEST)));
        }
    }
}

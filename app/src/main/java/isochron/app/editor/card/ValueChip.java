package isochron.app.editor.card;

import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Quantity;
import javafx.scene.control.Label;

/** A number as text, with the gestures of a knob. */
public final class ValueChip extends Label implements PatchView {
    private final Quantity quantity;

    public ValueChip(PatchEditor editor, Quantity quantity) {
        this.quantity = quantity;
        getStyleClass().addAll("chip", "value-chip");
        setMinWidth(USE_PREF_SIZE);
        setFocusTraversable(true);
        ValueGestures.install(this, editor, quantity, value -> setText(quantity.text(value)));
        refresh();
    }

    @Override
    public void refresh() {
        setText(quantity.text(quantity.value()));
        setAccessibleText(quantity.name() + ", " + getText());
    }
}

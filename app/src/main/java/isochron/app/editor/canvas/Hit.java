package isochron.app.editor.canvas;

import isochron.app.editor.card.CardView;
import isochron.app.editor.display.Probe;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.Selection;

/** What is under the pointer. */
sealed interface Hit {
    /** What a click on it selects. */
    Selection selection();

    record OnSocket(Probe port) implements Hit {
        @Override
        public Selection selection() {
            return Selection.ofPort(port);
        }
    }

    record OnCard(CardView card) implements Hit {
        @Override
        public Selection selection() {
            return Selection.ofModule(card.getId());
        }
    }

    /** A note, or its right edge, which is dragged to resize it. */
    record OnNote(int index, boolean isEdge) implements Hit {
        @Override
        public Selection selection() {
            return Selection.ofNote(index);
        }
    }

    record OnCable(CableEnds ends) implements Hit {
        @Override
        public Selection selection() {
            return Selection.ofCable(ends);
        }
    }

    record OnNothing() implements Hit {
        @Override
        public Selection selection() {
            return Selection.NONE;
        }
    }
}

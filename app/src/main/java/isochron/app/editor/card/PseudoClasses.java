package isochron.app.editor.card;

import isochron.app.editor.model.ModuleMessage;
import javafx.css.PseudoClass;
import javafx.scene.Node;

/** The pseudo-classes by which the style sheet tells the states of cards, cables and controls. */
public final class PseudoClasses {
    public static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");
    public static final PseudoClass INVALID = PseudoClass.getPseudoClass("invalid");

    /** A socket that has a cable, a switch that is on, the step that is playing, a cable that stands out. */
    public static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

    static final PseudoClass WARNING = PseudoClass.getPseudoClass("warning");
    static final PseudoClass FAR = PseudoClass.getPseudoClass("far");
    static final PseudoClass BYPASSED = PseudoClass.getPseudoClass("bypassed");
    static final PseudoClass LEARNING = PseudoClass.getPseudoClass("learning");

    private PseudoClasses() {}

    /** Marks a node with how serious a message is. */
    public static void mark(Node node, ModuleMessage.Level level) {
        node.pseudoClassStateChanged(WARNING, level == ModuleMessage.Level.WARNING);
        node.pseudoClassStateChanged(INVALID, level == ModuleMessage.Level.ERROR);
    }
}

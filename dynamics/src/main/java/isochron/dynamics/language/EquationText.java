package isochron.dynamics.language;

import isochron.dynamics.language.Statement.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A text in any of the notations, the system that it stands for, and what was assumed in reading it. Immutable. */
public final class EquationText {
    /**
     * Something that was assumed, at a place in the text as it was given. Lines and columns count from 1.
     *
     * @param text one or two sentences, with code between backticks
     */
    public record Remark(int line, int column, String text) {}

    /**
     * A reading that was not taken.
     *
     * @param text the whole text, changed so that it is read that way
     */
    public record Alternative(String label, String text) {}

    private final String text;
    private final Grammar grammar;
    private final Equations equations;
    private final List<Remark> remarks;

    private EquationText(String text, Remarks collected) {
        this.text = text;
        grammar = Grammar.read(text, collected);
        equations = SystemBuilder.build(grammar.definitions());
        List<Token> constants = grammar.definitions().stream()
                .filter(each -> each.form() == Form.PARAM
                        && PlainText.knob(each, equations).isEmpty())
                .map(Definition::name)
                .toList();
        if (!constants.isEmpty()) {
            collected.add(
                    constants.get(0),
                    "There are " + Equations.MAX_PARAMETERS
                            + " knobs at most, each within a million, so these are constants: "
                            + constants.stream().map(Token::shown).collect(Collectors.joining(", ")) + ".");
        }
        remarks = collected.remarks();
    }

    /**
     * Reads a text.
     *
     * @throws EquationException if it is wrong, or over a limit
     */
    public static EquationText read(String text) {
        return new EquationText(text, new Remarks(text));
    }

    /** The other readings of a text, whether it is read or refused. */
    public static List<Alternative> alternatives(String text) {
        Remarks collected = new Remarks(text);
        try {
            Grammar.read(text, collected);
            return collected.alternatives();
        } catch (EquationException refusal) {
            return collected.alternatives();
        }
    }

    /** The system. */
    public Equations equations() {
        return equations;
    }

    /** The same system in the plain language: of first order, with every knob's range and every state's start. */
    public String plain() {
        return PlainText.of(grammar.definitions(), equations) + PlainText.start(grammar.definitions(), equations);
    }

    /** What was assumed, in the order of the text. */
    public List<Remark> remarks() {
        return remarks;
    }

    /** The parameters to which the text gives no value. */
    public List<String> unvalued() {
        return grammar.unvalued();
    }

    /** Whether the text says where any state starts. */
    public boolean hasStart() {
        return grammar.definitions().stream().anyMatch(each -> each.form() == Form.START);
    }

    /**
     * The text with values and a start added at its end. Where it has a start that must go, it is the plain form that they
     * are added to.
     *
     * @param values for some of the {@link #unvalued} parameters
     * @param start a number for each state, or none to leave the start as it is
     */
    public String completed(Map<String, Double> values, double... start) {
        boolean isReplaced = start.length > 0 && hasStart();
        List<Definition> kept = new ArrayList<>(grammar.definitions());
        kept.removeIf(each ->
                each.form() == Form.PARAM && values.containsKey(each.name().text()));
        String base = isReplaced ? PlainText.of(kept, equations) : text;
        StringBuilder added = new StringBuilder();
        for (String name : unvalued()) {
            Double value = values.get(name);
            if (value != null) {
                added.append("param " + name + " = " + PlainText.number(value) + " in "
                        + PlainText.number(Math.min(0, 2 * value)) + ".."
                        + PlainText.number(Math.max(value <= 0 ? 1 : 0, 2 * value)) + "\n");
            }
        }
        for (int i = 0; i < start.length; i++) {
            added.append(
                    (i == 0 ? "start " : ", ") + equations.states().get(i).name() + " = " + PlainText.number(start[i]));
        }
        int end = Xppaut.end(base);
        return added.length() == 0
                ? base
                : base.substring(0, end).stripTrailing() + "\n"
                        + added.toString().stripTrailing() + "\n" + base.substring(end);
    }
}

package isochron.app.editor.card;

import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.CardContent;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.patch.Cable;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * All that a card shows of the patch. A card whose state is as it was has nothing to do.
 *
 * @param cables those into the module
 * @param voices how many each output in use carries
 * @param shownAs the names under which the entered subpatch shows ports of this module
 */
public record CardState(
        CardContent content,
        List<Cable> cables,
        Map<String, Integer> voices,
        Map<Probe, String> shownAs,
        List<ModuleMessage> messages,
        boolean isUnfolded) {

    /** The states of some cards, chosen by id, of the level that is shown. */
    public static List<CardState> of(PatchEditor editor, Predicate<String> isWanted, Set<String> unfolded) {
        Map<String, List<Cable>> cables = editor.shown().cables().stream()
                .collect(Collectors.groupingBy(cable -> cable.to().module()));
        Map<String, List<ModuleMessage>> messages = ModuleMessage.byModule(editor);
        List<CardState> states = new ArrayList<>();
        editor.cards(isWanted)
                .forEach((id, content) -> states.add(new CardState(
                        content,
                        cables.getOrDefault(id, List.of()),
                        content.usedOutputs().stream()
                                .collect(Collectors.toMap(
                                        name -> name,
                                        name -> editor.circuit().voices(editor.path(new PortRef(id, name))))),
                        shownAs(editor.level(), id),
                        messages.getOrDefault(id, List.of()),
                        unfolded.contains(id))));
        return states;
    }

    public PatchModule module() {
        return content.module();
    }

    /** A spec is made anew with every circuit, but follows from the module, so it is left out of the comparison. */
    boolean isLike(CardState other) {
        return module().equals(other.module())
                && content.usedInputs().equals(other.content.usedInputs())
                && voices.equals(other.voices)
                && cables.equals(other.cables)
                && shownAs.equals(other.shownAs)
                && messages.equals(other.messages)
                && isUnfolded == other.isUnfolded;
    }

    private static Map<Probe, String> shownAs(Subpatch level, String id) {
        Map<Probe, String> names = new HashMap<>();
        for (boolean isInput : new boolean[] {true, false}) {
            for (Exposed shown : isInput ? level.inputs() : level.outputs()) {
                if (shown.inner().module().equals(id)) {
                    names.put(new Probe(shown.inner(), isInput), shown.name());
                }
            }
        }
        return names;
    }
}

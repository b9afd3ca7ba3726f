package isochron.app.daw;

import isochron.engine.bridge.PanelParameter;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.file.PluginNeeds;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The patch that a DAW stores for an instance, and what the instrument has yet to be told of it. Threads: any. */
final class StoredPatch {
    /**
     * The fields of a {@code patch} message.
     *
     * @param turned a bit for each control that an edit has turned, and whose automation so no longer holds
     * @param text empty if the instrument is to keep the text that it has
     * @param isEdit whether the user has changed it, so that the song needs saving
     */
    record News(String serial, int turned, String positions, String text, boolean isEdit) {}

    private Patch patch = Patch.EMPTY;

    /** The instrument's number for the state that this patch comes from. It ignores news of an earlier one. */
    private String serial = "";

    /** The controls as the instrument last learnt of them, or turned them itself. */
    private List<PanelParameter> told = List.of();

    private final Set<PortRef> turnedKnobs = new HashSet<>();
    private boolean hasNews;
    private boolean hasNewText;
    private boolean wasEdited;

    synchronized Patch patch() {
        return patch;
    }

    /** @param isStored whether the instrument has its text, which it then keeps to the letter until an edit */
    synchronized void restore(String newSerial, Circuit circuit, boolean isStored) {
        serial = newSerial;
        patch = circuit.patch();
        told = PanelParameter.of(circuit);
        turnedKnobs.clear();
        hasNews = true;
        hasNewText = !isStored;
        wasEdited = false;
    }

    /** Says whether the patch differs. */
    synchronized boolean edit(Patch edited) {
        if (edited.equals(patch)) {
            return false;
        }
        for (PanelParameter parameter : told) {
            if (!edited.knob(parameter.knob()).equals(patch.knob(parameter.knob()))) {
                turnedKnobs.add(parameter.knob());
            }
        }
        change(edited);
        wasEdited = true;
        return true;
    }

    /** Takes knobs that automation or MIDI controllers have turned, which are no news to the DAW. */
    synchronized void follow(Map<PortRef, Double> moves) {
        moves.forEach((knob, value) -> {
            try {
                change(patch.withKnob(knob, value));
            } catch (IllegalArgumentException removedMeanwhile) {
                // The edit that removed its module is on its way to the synth.
            }
        });
    }

    /** One thread at a time. The circuit and the text are made outside the lock, so that no edit waits for them. */
    Optional<News> takeNews(Catalog catalog) {
        Patch current;
        String ofSerial;
        List<PanelParameter> before;
        Set<PortRef> turnedByEdits;
        boolean sendsText;
        boolean isEdit;
        synchronized (this) {
            if (!hasNews) {
                return Optional.empty();
            }
            current = patch;
            ofSerial = serial;
            before = told;
            turnedByEdits = Set.copyOf(turnedKnobs);
            sendsText = hasNewText;
            isEdit = wasEdited;
            wasEdited = false;
            turnedKnobs.clear();
            hasNews = false;
            hasNewText = false;
        }
        List<PanelParameter> parameters = PanelParameter.of(Circuit.of(current, catalog));
        synchronized (this) {
            told = serial.equals(ofSerial) ? parameters : told;
        }
        int turned = 0;
        double[] positions = new double[Patch.MAX_PANEL_CONTROLS];
        for (PanelParameter parameter : parameters) {
            positions[parameter.index()] = parameter.position();
            if (turnedByEdits.contains(parameter.knob()) || before.stream().noneMatch(old -> isSame(old, parameter))) {
                turned |= 1 << parameter.index();
            }
        }
        return Optional.of(new News(
                ofSerial,
                turned,
                Arrays.stream(positions).mapToObj(Double::toString).collect(Collectors.joining(" ")),
                sendsText ? PatchFile.toText(PluginNeeds.recorded(current, catalog)) : "",
                isEdit));
    }

    private void change(Patch changed) {
        patch = changed;
        hasNews = true;
        hasNewText = true;
    }

    /** Whether a parameter still moves the same knob over the same travel. */
    private static boolean isSame(PanelParameter old, PanelParameter now) {
        return old.index() == now.index()
                && old.knob().equals(now.knob())
                && old.travel().min() == now.travel().min()
                && old.travel().max() == now.travel().max();
    }
}

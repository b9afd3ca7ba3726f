package isochron.app.editor.inspector;

import isochron.app.editor.card.ValueChip;
import isochron.app.editor.model.CableEnds;
import isochron.app.editor.model.GainValue;
import isochron.app.editor.model.IndexValue;
import isochron.app.editor.model.ModuleMessage;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.app.editor.theme.Controls;
import isochron.engine.patch.PortRef;
import java.util.Locale;
import javafx.scene.control.Button;

/** The inspector's page of one cable. */
final class CablePage {
    private CablePage() {}

    static void fill(Page page, PatchEditor editor, CableEnds ends) {
        page.add(Controls.label("Cable", "heading"));
        page.paragraph(() -> ModuleMessage.sentence(carried(editor, ends)), "muted");
        Page rows = new Page("inspector-section");
        rows.add(
                Page.row(Controls.label("from"), end(editor, ends.from())),
                Page.row(Controls.label("to"), end(editor, ends.to())),
                Page.row(Controls.label("gain"), page.following(new ValueChip(editor, new GainValue(editor, ends)))));
        page.add(rows);
        IndexValue index = new IndexValue(editor, ends);
        page.section("", () -> index.depth().map(depth -> depth.index().isPresent()), (section, hasIndex) -> {
            if (hasIndex.orElse(false)) {
                section.add(Page.row(Controls.label("index"), section.following(new ValueChip(editor, index))));
                section.paragraph(
                        () ->
                                "The carrier's greatest change of phase, in radians, under a sine at the modulator's full level.",
                        "caption");
            } else if (hasIndex.isPresent()) {
                section.paragraph(
                        () ->
                                "This FM has no fixed index. That takes an oscillator as modulator, and into freq, one that follows the same pitch as its carrier.",
                        "caption");
            }
        });
        page.paragraph(
                () -> "The input is its knob plus this signal times the gain. A negative gain inverts it.", "caption");
        page.paragraph(
                () -> editor.circuit().isDelayed(editor.path(ends.from()), editor.path(ends.to()))
                        ? "This cable closes a feedback loop, and so is one sample late. The mark z⁻¹ says so."
                        : "",
                "module-message");
        page.add(
                Page.buttons(Controls.button("Disconnect", () -> editor.cables().disconnect(ends))));
    }

    private static Button end(PatchEditor editor, PortRef port) {
        Button button = Controls.button(
                editor.title(port.module()) + " " + port.port(),
                () -> editor.select(Selection.ofModule(port.module())),
                "chip");
        button.setMinWidth(0);
        return button;
    }

    private static String carried(PatchEditor editor, CableEnds ends) {
        int voices = editor.circuit().voices(editor.path(ends.from()));
        return editor.cables()
                .output(ends.from())
                .filter(output -> voices > 0 && editor.cables().input(ends.to()).isPresent())
                .map(output -> "it carries " + (voices == 1 ? "one voice" : voices + " voices") + " of "
                        + output.kind().name().toLowerCase(Locale.ROOT) + ".")
                .orElse("it carries nothing, as one of its ports is missing.");
    }
}

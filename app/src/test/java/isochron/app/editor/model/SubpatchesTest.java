package isochron.app.editor.model;

import static isochron.app.editor.model.Editors.cable;
import static isochron.app.editor.model.Editors.group;
import static isochron.app.editor.model.Editors.knob;
import static isochron.app.editor.model.Editors.sound;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.display.Probe;
import isochron.engine.circuit.Wire;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubpatchesTest {
    private static final Probe CUTOFF = Probe.input(PortRef.parse("filter.cutoff"));

    private final PatchEditor editor = Editors.on(Editors.VOICE.connect("amp.out", "osc.pm", 0.1));

    @Test
    void feedbackThroughNestedSubpatchesIsStillOneSample() {
        float[] flat = sound(editor);

        String outer = group(editor, group(editor, "filter"), "amp");

        assertThat(editor.circuit().units()).hasSize(5);
        assertThat(editor.circuit().units().stream().flatMap(unit -> unit.incoming().stream()))
                .filteredOn(Wire::isDelayed)
                .hasSize(1);
        assertThat(Measure.rms(flat)).isGreaterThan(0.01);
        assertThat(sound(editor)).isEqualTo(flat);
        editor.select(Selection.ofModule(outer));
        editor.subpatches().ungroup();
        assertThat(sound(editor)).isEqualTo(flat);
    }

    @Test
    void knobOnTheCardAndTheOneInsideAreTheSameKnob() {
        String id = group(editor, "osc", "filter");
        editor.subpatches().setShown(id, CUTOFF, true);
        knob(editor, id + ".cutoff").set(300);

        editor.subpatches().enter(id);
        assertThat(knob(editor, "filter.cutoff").value()).isEqualTo(300);
        knob(editor, "filter.cutoff").set(700);
        editor.subpatches().leave();
        assertThat(knob(editor, id + ".cutoff").value()).isEqualTo(700);
        knob(editor, id + ".cutoff").set(900);
        editor.subpatches().ungroup();

        assertThat(knob(editor, "filter.cutoff").value()).isEqualTo(900);
    }

    @Test
    void controllerOnTheCardIsBoundToTheKnobInsideUntilItIsForgotten() {
        String id = group(editor, "filter");
        editor.subpatches().setShown(id, CUTOFF, true);
        KnobValue cutoff = knob(editor, id + ".cutoff");
        editor.midi().learn(cutoff.port());
        editor.midi().receive(0xB0, 74);
        assertThat(editor.circuit().units())
                .anyMatch(unit -> unit.module().midi().containsKey("cutoff"));

        editor.midi()
                .follow(Map.of(
                        new PortRef(id + "/filter", "cutoff"), cutoff.input().min()));
        editor.midi().forget(cutoff.port());

        assertThat(cutoff.value()).isEqualTo(cutoff.input().min());
        assertThat(editor.circuit().units())
                .allMatch(unit -> unit.module().midi().isEmpty());
    }

    @Test
    void deletingDeepInsidePullsOutTheCablesOutside() {
        String inner = group(editor, "filter");
        editor.subpatches().enter(group(editor, inner, "amp"));
        editor.subpatches().enter(inner);
        editor.selected().selectAll();

        editor.selected().delete();

        assertThat(editor.circuit().problems()).isEmpty();
        assertThat(editor.patch().cables())
                .noneMatch(cable -> cable.from().module().equals("osc"));
    }

    @Test
    void undoGoesToTheLevelOfTheEdit() {
        String id = group(editor, "filter");
        editor.subpatches().enter(id);
        knob(editor, "filter.cutoff").set(700);
        editor.subpatches().leave();

        editor.undo();
        assertThat(editor.levelIds()).containsExactly(id);
        editor.undo();
        assertThat(editor.levelIds()).isEmpty();
    }

    @Test
    void renamedPortKeepsItsCable() {
        String id = group(editor, "filter");

        editor.subpatches().renamePort(id, "low", false, "dark side");

        assertThat(cable(id + ".dark-side", "amp.in").in(editor.patch())).isPresent();
        assertThat(editor.circuit().problems()).isEmpty();
    }

    @Test
    void nestingStopsWhereTheFileFormatDoes() throws IOException {
        List<String> messages = Editors.messagesOf(editor);
        editor.select(Selection.ofModule("filter"));

        IntStream.range(0, 33).forEach(depth -> editor.subpatches().group());

        assertThat(messages).singleElement().asString().contains("could not be saved");
        assertThat(PatchFile.parse(PatchFile.toText(editor.patch()), "saved").patch())
                .isEqualTo(editor.patch());
    }

    @Test
    void damagedFileInTheLibraryIsNamedAndTheRestIsOffered(@TempDir Path home) throws IOException {
        PatchEditor saver = Editors.on(Editors.VOICE, home);
        saver.library().saveSubpatch(group(saver, "osc", "filter"), "../Saw: dark");
        Files.writeString(home.resolve("subpatches/broken.isochron"), "{");
        List<String> messages = Editors.messagesOf(saver);

        assertThat(saver.library().subpatches()).extracting(Addable::name).containsExactly("../Saw: dark");
        assertThat(messages).singleElement().asString().contains("broken.isochron");
    }

    @Test
    void savedSubpatchIsNotAddedWhereItWouldNestTooDeepToSave(@TempDir Path home) {
        PatchEditor deep = Editors.on(Editors.VOICE, home);
        deep.select(Selection.ofModule("filter"));
        IntStream.range(0, 32).forEach(depth -> deep.subpatches().group());
        String id = deep.subpatches().selected().orElseThrow();
        deep.library().saveSubpatch(id, "deepest");
        deep.subpatches().enter(id);
        Patch before = deep.patch();
        List<String> messages = Editors.messagesOf(deep);

        deep.modules().add(deep.library().subpatches().get(0), Editors.ORIGIN);

        assertThat(messages).singleElement().asString().contains("could not be saved");
        assertThat(deep.patch()).isEqualTo(before);
    }
}

package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Setting;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class PanelEditsTest {
    private static final PortRef CUTOFF = PortRef.parse("filter.cutoff");
    private static final Patch VOICE = Editors.VOICE
            .set("filter.cutoff", 1000)
            .withPanel(List.of(
                    new PanelControl("Bright", CUTOFF).withTravel(250.0, 4000.0),
                    new PanelControl("Ring", PortRef.parse("filter.resonance"))));

    private PatchEditor editor = Editors.on(VOICE);

    @Test
    void aControlFollowsItsKnobIntoSubpatchesAndOutAgain() {
        editor.modules().rename("filter", "Tone");
        String inner = Editors.group(editor, "filter", "amp");
        String outer = Editors.group(editor, inner, "osc");
        assertThat(inputs()).first().isEqualTo(outer + "/" + inner + "/filter.cutoff");

        Map<PortRef, Double> heard = new TreeMap<>();
        editor.onKnobTurned(heard::put);
        knob(0).set(2000);
        assertThat(heard).containsExactly(Map.entry(knob(0).path(), 2000.0));

        editor.subpatches().ungroup();
        editor.modules().add(Editors.addable("classic.filter"), Editors.ORIGIN);
        editor.select(Selection.ofModule(inner));
        editor.subpatches().ungroup();
        assertThat(knob(0).path().module()).as("its id was taken meanwhile").isNotEqualTo("filter");
        assertThat(knob(0).value()).isEqualTo(2000);
        assertThat(editor.circuit().problems()).isEmpty();
        Editors.undoAll(editor);
        assertThat(editor.patch().panel()).isEqualTo(VOICE.panel());
    }

    @Test
    void aControlOnASubpatchsCardIsThatOfTheKnobInside() {
        String id = Editors.group(editor, "amp");
        editor = Editors.on(editor.patch()
                .set(id + ".level", 0.5)
                .withPanel(List.of(new PanelControl("Drone", new PortRef(id, "level")))));
        assertThat(inputs()).containsExactly(id + "/amp.level");
        assertThat(editor.panel().controlOf(new PortRef(id, "level"))).isPresent();

        knob(0).set(0.25);
        assertThat(Editors.knob(editor, id + ".level").value()).isEqualTo(0.25);
    }

    @Test
    void deletingAModuleTakesItsControlsAndUndoBringsThemBack() {
        editor.select(Selection.ofModule(Editors.group(editor, "filter")));
        editor.selected().delete();
        assertThat(inputs()).isEmpty();
        editor.undo();
        assertThat(names()).containsExactly("Bright", "Ring");
    }

    @Test
    void anotherTypeKeepsTheControlsThatFit() {
        editor.modules().update("Replace", "filter", module -> module.withType("classic.ladder"));
        assertThat(names()).containsExactly("Bright", "Ring");
        editor.modules().update("Replace", "filter", module -> module.withType("classic.vca"));
        assertThat(names()).isEmpty();
    }

    @Test
    void aControlComesBackWithItsInput() {
        editor = Editors.on(VOICE.add("mix", "classic.mixer"));
        Setting<?> count = editor.spec("mix").orElseThrow().settings().get(0);
        editor.settings().choose("mix", count, 4.0);
        editor.panel().add(PortRef.parse("mix.level4"));
        editor.settings().choose("mix", count, 2.0);
        assertThat(names()).containsExactly("Bright", "Ring");
        editor.settings().choose("mix", count, 4.0);
        assertThat(names()).containsExactly("Bright", "Ring", "Level4");
    }

    @Test
    void aControlOfAModuleThatIsNotInstalledIsKept() {
        editor = Editors.on(VOICE.update("filter", module -> module.withType("acme.filter")));
        editor.modules().add(Editors.addable("classic.lfo"), Editors.ORIGIN);
        assertThat(editor.patch().panel()).isEqualTo(VOICE.panel());
        assertThat(editor.panel().knobs()).isEmpty();
    }

    @Test
    void controlsAreNamedOrderedAndGivenATravel() {
        PanelEdits panel = editor.panel();
        assertThat(panel.rename(CUTOFF, " ring ")).isPresent();
        assertThat(panel.rename(CUTOFF, "Volume")).isEmpty();
        panel.add(PortRef.parse("out.volume"));
        panel.add(PortRef.parse("out.volume"));
        panel.move(CUTOFF, 9);
        assertThat(names()).containsExactly("Ring", "Output volume", "Volume");

        assertThat(knob(2).dragged(250, 0.5)).as("two of four octaves").isEqualTo(1000);
        assertThat(panel.setTravel(CUTOFF, 800, 200)).isPresent();
        assertThat(panel.setTravel(CUTOFF, 200, 800)).isEmpty();
        assertThat(knob(2).dragged(200, 0.5)).isEqualTo(400);
    }

    @Test
    void aWholePatchIsCopiedWithItsPanel() {
        editor.selected().selectAll();
        String text = editor.clipboard().copy().orElseThrow();
        editor.clipboard().paste(text, Editors.ORIGIN);
        assertThat(editor.patch().panel()).isEqualTo(VOICE.panel());

        editor.open(Patch.EMPTY);
        editor.clipboard().paste(text, Editors.ORIGIN);
        assertThat(editor.patch().panel()).isEqualTo(VOICE.panel());
    }

    @Test
    void twoStatesAreKeptApart() {
        knob(0).set(3000);
        editor.panel().switchState();
        assertThat(knob(0).value()).as("B starts as the patch was opened").isEqualTo(1000);
        knob(0).set(500);
        editor.panel().switchState();
        assertThat(knob(0).value()).isEqualTo(3000);
        editor.panel().switchState();
        assertThat(knob(0).value()).isEqualTo(500);
        editor.panel().copyState();
        editor.panel().switchState();
        assertThat(knob(0).value()).isEqualTo(500);
        knob(0).reset();
        assertThat(knob(0).value()).isEqualTo(1000);
    }

    @Test
    void aControlLearnsAControllerFromAnyLevel() {
        Editors.group(editor, "filter");
        knob(0).learn();
        editor.midi().receive(0xB0, 74);
        assertThat(knob(0).binding()).contains(new MidiBinding(74, 1));
        knob(0).forgetController();
        assertThat(knob(0).binding()).isEmpty();
    }

    private PanelKnob knob(int index) {
        return editor.panel().knobs().get(index);
    }

    private List<String> names() {
        return editor.patch().panel().stream().map(PanelControl::name).toList();
    }

    private List<String> inputs() {
        return editor.patch().panel().stream()
                .map(control -> control.input().toString())
                .toList();
    }
}

package isochron.app.editor.model;

import static isochron.app.editor.model.Editors.cable;
import static isochron.app.editor.model.Editors.knob;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Setting;
import isochron.app.editor.display.Probe;
import isochron.app.editor.layout.Box;
import isochron.app.editor.layout.CardShape;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.PortRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatchEditorTest {
    private final PatchEditor editor = Editors.on(Editors.VOICE);
    private final Patch first = editor.patch();
    private final List<String> messages = Editors.messagesOf(editor);

    @Test
    void gestureIsOneStepAndOneThatEndsWhereItBeganIsNone() {
        editor.beginGesture("Sweep");
        knob(editor, "filter.cutoff").set(500);
        knob(editor, "filter.resonance").set(0.5);
        editor.endGesture();
        editor.beginGesture("Wiggle");
        knob(editor, "filter.cutoff").set(900);
        knob(editor, "filter.cutoff").set(500);
        editor.endGesture();

        assertThat(editor.undoName()).contains("Sweep");
        assertThat(Editors.undoAll(editor)).isEqualTo(1);
        assertThat(editor.patch()).isEqualTo(first);
    }

    @Test
    void onlyEditsThatCanBeHeardReachTheSound() {
        editor.select(Selection.ofModule("osc"));
        List<Change> changes = new ArrayList<>();
        editor.addListener(changes::add);

        editor.selected().move(8, 0);
        editor.modules().rename("osc", "Saw");
        editor.notes().add("Hello", Editors.ORIGIN);
        knob(editor, "osc.freq").set(100);
        editor.selected().selectAll();
        editor.selected().toggleBypass();

        assertThat(changes)
                .containsExactly(Change.LOOK, Change.LOOK, Change.LOOK, Change.KNOBS, Change.SELECTION, Change.SOUND);
    }

    @Test
    void knobInsideASubpatchIsOnlyAKnobAndACableThereIsMore() {
        editor.subpatches().enter(Editors.group(editor, "osc", "filter"));
        List<Change> changes = new ArrayList<>();
        editor.addListener(changes::add);

        knob(editor, "osc.freq").set(100);
        editor.undo();
        editor.cables().setGain(Editors.cable("osc.out", "filter.in"), 0.5);

        assertThat(changes).containsExactly(Change.KNOBS, Change.KNOBS, Change.SOUND);
    }

    @Test
    void undoOfDeleteBringsBackTheCablesAndTheSelection() {
        editor.select(Selection.ofModule("filter"));
        editor.selected().delete();
        assertThat(editor.patch().cables()).hasSize(3);

        editor.undo();

        assertThat(editor.patch()).isEqualTo(first);
        assertThat(editor.selection().onlyModule()).contains("filter");
    }

    @Test
    void addedModulesGetFreeIdsAndCoverNothing() {
        IntStream.range(0, 3).forEach(i -> editor.modules().add(Editors.addable("classic.filter"), Editors.ORIGIN));

        assertThat(editor.cards()).containsKeys("filter2", "filter3", "filter4");
        List<Box> boxes = PatchParts.boxes(editor.shown(), editor.cards());
        assertThat(boxes)
                .allSatisfy(box -> assertThat(boxes).filteredOn(box::overlaps).hasSize(1));
    }

    @Test
    void cableIntoAFrequencyDeviatesItByItsOwnValueAndKeepsItsGainWhenItsSourceMoves() {
        knob(editor, "osc.freq").set(440);
        editor.cables().connect(cable("filter.band", "osc.freq"));
        assertThat(new GainValue(editor, cable("filter.band", "osc.freq")).value())
                .isEqualTo(440);

        editor.cables().setGain(cable("filter.band", "osc.freq"), 7);
        editor.cables().replug(cable("filter.band", "osc.freq"), cable("filter.high", "osc.freq"));

        assertThat(editor.cables().at(Probe.input(PortRef.parse("osc.freq"))))
                .containsExactly(cable("filter.high", "osc.freq"));
        assertThat(new GainValue(editor, cable("filter.high", "osc.freq")).value())
                .isEqualTo(7);
    }

    @Test
    void envelopeIntoAnUntouchedLevelClosesIt() {
        String vca = editor.modules().add(Editors.addable("classic.vca"), Editors.ORIGIN);
        String envelope = editor.modules().add(Editors.addable("classic.adsr"), Editors.ORIGIN);

        editor.cables().connect(cable(envelope + ".out", vca + ".level"));

        assertThat(knob(editor, vca + ".level").value()).isZero();
        assertThat(knob(editor, vca + ".level").reach()).contains(new KnobValue.Reach(0, 1, false));
        assertThat(messages).containsExactly("Turned level to 0, so that Envelope opens it.");
    }

    @Test
    void portThatComesBackHasItsKnobAndCableAgain() {
        editor.open(first.add("mix", "classic.mixer").set("mix.level4", 0.3).connect("osc.out", "mix.in4", 0.5));
        Patch wide = editor.patch();
        Setting<?> channels = Editors.setting(editor, "mix", "channels");

        editor.settings().choose("mix", channels, 2);
        assertThat(editor.patch().cables()).isEqualTo(first.cables());
        assertThat(editor.circuit().problems()).isEmpty();
        editor.settings().choose("mix", channels, 4);

        assertThat(editor.patch()).isEqualTo(wide.configure("mix.channels", 4));
    }

    @Test
    void convertedModuleKeepsItsKnobsAndCables() {
        editor.open(Editors.VOICE.update(
                "osc", osc -> PatchModule.of("osc", "nonlinear.van-der-pol").withInput("mu", 3)));

        editor.modules()
                .convert("osc", editor.spec("osc").orElseThrow().conversions().get(0));

        assertThat(editor.patch().module("osc").orElseThrow().type()).isEqualTo("nonlinear.equation");
        assertThat(knob(editor, "osc.mu").value()).isEqualTo(3);
        assertThat(editor.patch().cables()).isEqualTo(first.cables());
        assertThat(editor.circuit().problems()).isEmpty();
    }

    @Test
    void controllerMovesAreMirroredAsOneStep() {
        editor.midi().learn(PortRef.parse("filter.resonance"));
        editor.midi().receive(0x92, 60);
        editor.midi().receive(0xB2, 123);
        editor.midi().receive(0xB2, 74);

        IntStream.rangeClosed(0, 127)
                .forEach(value -> editor.midi().follow(Map.of(PortRef.parse("filter.resonance"), value / 127.0)));
        editor.midi().receive(0xB3, 74);

        KnobValue resonance = knob(editor, "filter.resonance");
        assertThat(resonance.binding()).contains(new MidiBinding(74, 3));
        assertThat(resonance.value()).isEqualTo(resonance.input().max());
        assertThat(Editors.undoAll(editor)).isEqualTo(2);
    }

    @Test
    void duplicateIsFedByTheSameCablesAndFeedsNothing() {
        editor.select(Selection.ofModules(Set.of("osc", "filter")));

        editor.clipboard().duplicate();

        assertThat(editor.patch().cables().stream().skip(first.cables().size()).map(CableEnds::of))
                .containsExactlyInAnyOrder(cable("osc2.out", "filter2.in"), cable("keys.pitch", "osc2.pitch"));
    }

    @Test
    void missingModuleTravelsThroughTheClipboardWithWhatItNeeds() {
        PluginNeed need = new PluginNeed("Acme", "1.2", List.of("acme.fuzz"));
        editor.open(first.add("fuzz", "acme.fuzz")
                .set("fuzz.drive", 3)
                .connect("osc.out", "fuzz.in")
                .withPlugins(List.of(need)));
        editor.selected().selectAll();
        editor.selected().reset();
        PatchEditor other = Editors.on(Patch.EMPTY);

        other.clipboard().paste(editor.clipboard().copy().orElseThrow(), Editors.ORIGIN);

        assertThat(other.patch().module("fuzz").orElseThrow().inputs()).isEqualTo(Map.of("drive", 3.0));
        assertThat(other.patch().cables()).isEqualTo(editor.patch().cables());
        assertThat(ModuleMessage.byModule(other).get("fuzz").get(0).text()).contains("Acme 1.2");
    }

    @Test
    void textThatIsNoPatchIsRefusedWithItsPlace() {
        editor.clipboard().paste("{\"format\": 1,\n \"modules\": [oops", Editors.ORIGIN);

        assertThat(editor.patch()).isEqualTo(first);
        assertThat(messages).singleElement().asString().contains("Nothing was pasted", "the clipboard, line 2");
    }

    @Test
    void newCatalogTurnsAModuleIntoAPlaceholderAndBack() {
        editor.setCatalog(Catalog.builtIn().without("classic.filter"));
        assertThat(editor.cards().get("filter").shape(false).inputs())
                .extracting(CardShape.Row::name)
                .containsExactly("in");

        editor.setCatalog(Catalog.builtIn());

        assertThat(editor.circuit().problems()).isEmpty();
        assertThat(editor.patch()).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "vca, classic.vca",
        "ADSR, classic.adsr",
        "van der pol, nonlinear.van-der-pol",
        "osc, classic.oscillator",
        "lienard, nonlinear.lienard",
        "out, core.output",
        "keys, core.midi-in"
    })
    void searchPutsTheExpectedModuleFirst(String query, String type) {
        assertThat(Addable.matching(query, editor.modules().addables())
                        .get(0)
                        .module()
                        .type())
                .isEqualTo(type);
    }
}

package isochron.app.editor.model;

import static isochron.app.editor.model.Editors.group;
import static isochron.app.editor.model.Editors.sound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import isochron.api.Input;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Subpatch;
import isochron.engine.patch.Subpatch.Exposed;
import isochron.testing.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A subpatch's input that feeds several inner inputs. */
class FanOutTest {
    private static final Patch DETUNED = Editors.VOICE
            .add("osc2", "classic.oscillator")
            .add("env", "classic.adsr")
            .set("osc2.pitch", 0.01)
            .connect("keys.pitch", "osc2.pitch")
            .connect("osc2.out", "filter.in")
            .connect("keys.gate", "env.gate")
            .connect("env.out", "filter.cutoff", 1700.3)
            .connect("env.out", "osc2.freq", 0.7);

    private final PatchEditor editor = Editors.on(DETUNED);

    @Test
    void eachSourceGetsOneInputAndTheInnerKnobsStayApart() {
        float[] flat = sound(editor);
        String id = group(editor, "osc", "osc2", "filter");

        assertThat(editor.spec(id).orElseThrow().inputs())
                .extracting(Input::name)
                .containsExactly("pitch", "envelope");
        assertThat(editor.spec(id).orElseThrow().inputs()).noneMatch(Input::hasKnob);
        assertThat(editor.patch().knob(PortRef.parse(id + "/osc2.pitch"))).hasValue(0.01);
        assertThat(Measure.rms(flat)).isGreaterThan(0.01);
        assertThat(sound(editor)).isEqualTo(flat);
    }

    @Test
    void turningAnInnerKnobLeavesTheOthersAlone() {
        String id = group(editor, "osc", "osc2");
        Patch turned = editor.patch().withKnob(PortRef.parse(id + "/osc.pitch"), 1);

        assertThat(turned.knob(PortRef.parse(id + "/osc.pitch"))).hasValue(1);
        assertThat(turned.knob(PortRef.parse(id + "/osc2.pitch"))).hasValue(0.01);
    }

    @Test
    void anyNestedGroupingKeepsTheSamplesSurvivesASaveAndUngroupsToTheSameCables() throws IOException {
        float[] flat = sound(editor);
        Random chance = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            editor.open(DETUNED);
            for (int depth = 0; depth < 3; depth++) {
                List<String> ids = new ArrayList<>(
                        editor.shown().modules().stream().map(PatchModule::id).toList());
                Collections.shuffle(ids, chance);
                String id = group(
                        editor, ids.subList(0, 1 + chance.nextInt(ids.size())).toArray(String[]::new));
                assertThat(editor.shown().cables())
                        .filteredOn(cable -> cable.to().module().equals(id))
                        .extracting(Cable::from)
                        .doesNotHaveDuplicates();
                editor.subpatches().enter(id);
            }
            assertThat(sound(editor)).isEqualTo(flat);
            assertThat(PatchFile.parse(PatchFile.toText(editor.patch()), "saved")
                            .patch())
                    .isEqualTo(editor.patch());
            while (!editor.levelIds().isEmpty()) {
                editor.subpatches().leave();
                editor.subpatches().ungroup();
            }
            assertThat(editor.patch().cables()).containsExactlyInAnyOrderElementsOf(DETUNED.cables());
        }
    }

    @Test
    void anInnerGainIsEditedAndATargetIsHiddenWithoutLosingTheCable() {
        String id = group(editor, "osc2", "filter");
        List<Exposed> inputs = editor.subpatches().inside(id).orElseThrow().inputs();
        new InnerGain(editor, id, inputs.indexOf(new Exposed("envelope", PortRef.parse("osc2.freq"), 0.7))).set(3);
        editor.subpatches().hide(id, new Exposed("envelope", PortRef.parse("filter.cutoff"), 1700.3), true);
        editor.subpatches().ungroup();

        assertThat(editor.patch().cables())
                .filteredOn(cable -> cable.from().module().equals("env"))
                .containsExactly(Cable.of(PortRef.parse("env.out"), PortRef.parse("osc2.freq"), 3));
    }

    @Test
    void aValueOnAnInputThatFansOutIsAnError() {
        String id = group(editor, "osc", "osc2");

        assertThat(Circuit.of(editor.patch().set(id + ".pitch", 1), Catalog.builtIn())
                        .problems())
                .singleElement()
                .asString()
                .contains("takes no value");
    }

    @Test
    void nestingCannotMultiplyOneCableWithoutLimit() {
        PatchModule module = PatchModule.of("m", "classic.vca");
        Exposed in = new Exposed("in", PortRef.parse("m.in"));
        for (int depth = 0; depth < 32; depth++) {
            module = PatchModule.of("m", Subpatch.TYPE)
                    .withSubpatch(new Subpatch(Patch.EMPTY.add(module), List.of(in, in), List.of()));
        }

        assertThat(Circuit.of(DETUNED.add(module).connect("osc.out", "m.in"), Catalog.builtIn())
                        .problems())
                .first()
                .asString()
                .contains("over the limit of 50,000 cables");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[['a.in']]", "[{'gain': 2}]", "['a.in', 'b']", "{'to': 'a.in', 'gain': 'loud'}"})
    void aMalformedListIsRefusedWithItsPlace(String targets) {
        String text =
                "{'format': 1, 'modules': [{'id': 's', 'type': 'core.subpatch', 'subpatch': {'modules': [],\n'inputs': {'in': "
                        + targets + "}}}]}";

        assertThatThrownBy(() -> PatchFile.parse(text.replace('\'', '"'), "bad"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("bad, line 2");
    }
}

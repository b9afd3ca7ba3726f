package isochron.app.editor.model;

import static isochron.app.editor.model.Editors.cable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.app.editor.display.Probe;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FmCablesTest {
    /** J0(2) to J3(2), from table 9.1 and 9.2 of Abramowitz and Stegun. */
    private static final double[] BESSEL_AT_2 = {0.2238908, 0.5767248, 0.3528340, 0.1289432};

    private static final Patch PAIR = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("modulator", "classic.oscillator")
            .add("carrier", "classic.oscillator")
            .add("out", "core.output")
            .configure("keys.voices", 1)
            .set("modulator.freq", 100)
            .set("modulator.pitch", -1)
            .set("carrier.freq", 1000)
            .set("carrier.pitch", 1)
            .set("out.volume", 0.5)
            .connect("keys.pitch", "modulator.pitch")
            .connect("keys.pitch", "carrier.pitch")
            .connect("carrier.out", "out.left");

    @ParameterizedTest
    @ValueSource(strings = {"carrier.freq", "carrier.pm"})
    void anIndexThatIsTypedGivesItsBesselSidebands(String input) {
        PatchEditor editor = Editors.on(PAIR.add("amp", "classic.vca")
                .set("amp.level", 0.5)
                .connect("modulator.out", "amp.in", 0.8)
                .connect("amp.out", input, -1));
        new IndexValue(editor, cable("amp.out", input)).set(2);

        assertThat(text(editor, "amp.out", input)).isEqualTo("index 2");
        assertThat(cable("amp.out", input).in(editor.patch()).orElseThrow().gain())
                .isNegative();
        float[] sound =
                Render.of(editor.patch()).note(72).seconds(1.3).rate(48_000).toArrays()[0];
        Spectrum spectrum = Spectrum.of(Measure.slice(sound, 48_000, 0.2, 0.7), 48_000);
        for (int n = 0; n < BESSEL_AT_2.length; n++) {
            assertThat(spectrum.amplitude(4000 + n * 100))
                    .as("sideband %d", n)
                    .isCloseTo(BESSEL_AT_2[n] / 2, within(0.004));
        }
    }

    @Test
    void theIndexFollowsTheModulatorsKnob() {
        PatchEditor editor = Editors.on(PAIR.connect("modulator.out", "carrier.freq", 50));
        assertThat(text(editor, "modulator.out", "carrier.freq")).isEqualTo("index 2");
        Editors.knob(editor, "modulator.freq").set(400);
        assertThat(text(editor, "modulator.out", "carrier.freq")).isEqualTo("index 0.5");
    }

    @Test
    void anEnvelopeMakesTheIndexAnUpperBound() {
        PatchEditor editor = Editors.on(PAIR.add("amp", "classic.vca")
                .add("env", "classic.adsr")
                .set("amp.level", 0)
                .connect("env.out", "amp.level", 0.5)
                .connect("modulator.out", "amp.in")
                .connect("amp.out", "carrier.freq", 150));
        assertThat(text(editor, "amp.out", "carrier.freq")).isEqualTo("index ≤ 3");
    }

    @Test
    void whereAnIndexHasNoMeaningTheGainIsShown() {
        PatchEditor editor = Editors.on(PAIR.add("noise", "classic.noise")
                .add("amp", "classic.vca")
                .connect("noise.out", "carrier.freq", 30)
                .connect("amp.out", "amp.in")
                .connect("amp.out", "carrier.freq", 20)
                .connect("modulator.out", "carrier.freq", 50));
        editor.cables().disconnect(cable("keys.pitch", "modulator.pitch"));

        assertThat(text(editor, "modulator.out", "carrier.freq")).isEqualTo("× 50 Hz");
        assertThat(text(editor, "noise.out", "carrier.freq")).isEqualTo("× 30 Hz");
        assertThat(text(editor, "amp.out", "carrier.freq")).isEqualTo("× 20 Hz");
        assertThat(new FmCables(editor).depth(cable("carrier.out", "out.left"))).isEmpty();
    }

    @Test
    void aNewModulatorTakesItsCarriersTuningSoThatRatioSetsIt() {
        PatchEditor editor = Editors.on(PAIR);
        editor.cables()
                .addAndConnect(
                        Editors.addable("nonlinear.brusselator"),
                        Editors.ORIGIN,
                        Probe.input(PortRef.parse("carrier.freq")));

        PatchModule added = editor.patch().module("brusselator").orElseThrow();
        assertThat(added.inputs()).isEqualTo(Map.of("freq", 1000.0, "pitch", 1.0));
        assertThat(added.settings().stored()).containsEntry("through-zero", true);
        assertThat(text(editor, "brusselator.ac", "carrier.freq")).isEqualTo("index 1");
        Editors.knob(editor, "brusselator.ratio").set(2);
        assertThat(text(editor, "brusselator.ac", "carrier.freq")).isEqualTo("index 0.5");
        assertThat(Editors.undoAll(editor)).isEqualTo(2);
    }

    @Test
    void aModulatorThatWasTunedOrSavedKeepsItsTuningAndSettings() {
        PatchEditor editor =
                Editors.on(PAIR.add("slow", "nonlinear.van-der-pol").set("slow.freq", 5));
        PatchModule before = editor.patch().module("slow").orElseThrow();
        editor.cables().connect(cable("slow.ac", "carrier.freq"));

        assertThat(editor.patch().module("slow")).contains(before);
        assertThat(before.settings().stored()).isEmpty();
        assertThat(editor.cables().at(Probe.input(PortRef.parse("slow.pitch")))).isEmpty();
    }

    private static String text(PatchEditor editor, String from, String to) {
        return new FmCables(editor).depth(cable(from, to)).orElseThrow().text();
    }
}

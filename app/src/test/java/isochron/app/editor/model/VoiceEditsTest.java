package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Measure;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class VoiceEditsTest {
    private static final int RATE = 48_000;

    @Test
    void theFirstPatchStaysBelowTheLimiterSaysThatItDronesAndIsMendedInOneStep() {
        PatchEditor editor = Editors.on(Patch.EMPTY);
        List.of("core.midi-in", "nonlinear.van-der-pol", "core.output")
                .forEach(type -> editor.modules().add(Editors.addable(type), Editors.ORIGIN));
        editor.cables().connect(Editors.cable("midi-in.pitch", "van-der-pol.pitch"));
        editor.cables().connect(Editors.cable("van-der-pol.out", "output.left"));
        Patch droning = editor.patch();
        assertThat(Measure.peak(play(editor.patch()))).isBetween(0.1, 0.9);
        assertThat(ModuleMessage.byModule(editor)).containsOnlyKeys("van-der-pol");

        editor.voices().addEnvelope(editor.voices().drones().get(0));

        assertSoundsOnlyWhilePlayed(editor);
        editor.undo();
        assertThat(editor.patch()).isEqualTo(droning);
    }

    @Test
    void anOscillatorInASubpatchBehindAFilterIsMendedToo() {
        PatchEditor editor = Editors.on(Editors.VOICE.remove("amp").connect("filter.low", "out.left", 0.25));
        String id = Editors.group(editor, "osc");
        assertThat(ModuleMessage.byModule(editor)).containsOnlyKeys(id);

        editor.voices().addEnvelope(editor.voices().drones().get(0));

        assertSoundsOnlyWhilePlayed(editor);
    }

    @Test
    void theReadyVoiceStaysSilentAfterAResetOfEverything() {
        PatchEditor editor = Editors.on(VoiceEdits.READY);
        assertSoundsOnlyWhilePlayed(editor);

        Editors.knob(editor, "amp.level").reset();
        Editors.knob(editor, "out.volume").reset();
        assertSoundsOnlyWhilePlayed(editor);
        editor.selected().selectAll();
        editor.selected().reset();
        assertSoundsOnlyWhilePlayed(editor);
    }

    @Test
    void aBypassThatWouldDroneIsAskedForTwice() {
        PatchEditor editor = Editors.on(VoiceEdits.READY);
        List<String> messages = Editors.messagesOf(editor);
        editor.select(Selection.ofModule("filter"));
        editor.selected().toggleBypass();
        assertThat(editor.selected().isBypassed()).isTrue();

        editor.select(Selection.ofModule("amp"));
        editor.selected().toggleBypass();
        assertSoundsOnlyWhilePlayed(editor);
        assertThat(messages).singleElement().asString().startsWith("Not bypassed");
        editor.selected().toggleBypass();
        assertThat(editor.voices().drones()).hasSize(1);
    }

    @Test
    void noLibraryPatchIsTakenForADrone() throws IOException {
        for (String name : Library.names()) {
            assertThat(Drone.all(Circuit.of(Library.read(name).patch(), Catalog.builtIn())))
                    .as(name)
                    .isEmpty();
        }
    }

    private static void assertSoundsOnlyWhilePlayed(PatchEditor editor) {
        float[] sound = play(editor.patch());
        assertThat(editor.circuit().problems()).isEmpty();
        assertThat(ModuleMessage.byModule(editor)).isEmpty();
        assertThat(Measure.peak(Measure.slice(sound, RATE, 0, 0.09))).isZero();
        assertThat(Measure.peak(Measure.slice(sound, RATE, 0.1, 0.2))).isBetween(0.03, 0.5);
        assertThat(Measure.peak(Measure.slice(sound, RATE, 0.7, 0.8))).isLessThan(1e-4);
    }

    private static float[] play(Patch patch) {
        Score note = Score.builder().note(0.1, 0.1, 69, 100).build();
        return Render.of(patch).midi(note).rate(RATE).seconds(0.8).toArrays()[0];
    }
}

package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.model.PatchEditor;
import isochron.app.library.Library;
import isochron.engine.audio.Player;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.testing.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostedSessionTest {
    private static final PortRef WIDTH = PortRef.parse("osc.width");
    private static final PortRef GATE = PortRef.parse("amp.level");
    private static final int CONTROLLER = 20;
    private static final Patch VOICE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("osc", "classic.oscillator")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .set("amp.level", 0)
            .update("osc", osc -> osc.withMidi(Map.of("width", new MidiBinding(CONTROLLER, 1))))
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left");

    @TempDir
    Path home;

    private final FakeInstance instance = new FakeInstance(VOICE);
    private final Player player = instance.player();

    @AfterEach
    void removeInstance() {
        instance.close();
    }

    @Test
    void openingAndClosingTouchNeitherTheSoundNorTheProject() {
        Circuit playing = player.synth().circuit();
        try (SessionFixture user = new SessionFixture(instance, home)) {
            assertThat(user.patch().cables()).isEqualTo(VOICE.cables());
        }
        long position = player.synth().position();
        Await.until("it plays on", () -> player.synth().position() > position + 4800);
        assertThat(player.synth().circuit()).isSameAs(playing);
        assertThat(instance.edits).isEmpty();
    }

    @Test
    void everyEditReachesTheHostAndClosingAsksNothing() {
        try (SessionFixture user = new SessionFixture(instance, home)) {
            PatchEditor editor = user.session.editor();
            editor.edit("Turn", patch -> patch.withKnob(WIDTH, 0.25));
            assertThat(instance.patch().knob(WIDTH)).hasValue(0.25);
            user.until("it is heard", () -> player.synth().peekInput(WIDTH)[0] == 0.25f);
            editor.edit("Rename", patch -> patch.update("osc", osc -> osc.withTitle("Mine")));
            assertThat(instance.patch()).isEqualTo(user.patch());
            AtomicBoolean hasLeft = new AtomicBoolean();
            user.session.quit(() -> hasLeft.set(true));
            assertThat(hasLeft).isTrue();
        }
        assertThat(home.resolve("autosave")).doesNotExist();
    }

    @Test
    void automationMovesTheKnobAndIsNeitherSentBackNorUndone() {
        try (SessionFixture user = new SessionFixture(instance, home)) {
            PatchEditor editor = user.session.editor();
            editor.edit("Add", patch -> patch.add("noise", "classic.noise"));
            user.until("it plays", () -> player.synth().circuit().spec("noise").isPresent());
            player.send(Midi.CONTROL_CHANGE, CONTROLLER, 127);
            user.until("the knob follows", () -> user.patch().knob(WIDTH).orElse(0) > 0.98);
            assertThat(instance.edits).hasSize(1);

            editor.undo();
            assertThat(instance.patch().module("noise")).isEmpty();
            assertThat(instance.patch().knob(WIDTH).orElse(0)).isGreaterThan(0.98);
            assertThat(editor.undoName()).isEmpty();
            editor.redo();
            assertThat(instance.patch().module("noise")).isPresent();
        }
    }

    @Test
    void aRestoredStateIsShownAndNotSentBack() throws IOException {
        try (SessionFixture user = new SessionFixture(instance, home)) {
            instance.restore(Library.read("fm-bell").patch());
            user.until("it is shown", () -> "fm-bell".equals(user.document.libraryName()));
            assertThat(instance.edits).isEmpty();
        }
    }

    @Test
    void anotherPatchReplacesTheLibrarysAtOnceButTheUsersOwnOnlyAfterAQuestion() {
        try (SessionFixture user = new SessionFixture(instance, home)) {
            user.document.openLibrary("welcome");
            assertThat(instance.edits).isEmpty();
            user.answer("Don't save");
            assertThat(instance.patch().about().name()).isEqualTo("Welcome");
        }
        try (SessionFixture user = new SessionFixture(instance, home)) {
            user.document.openLibrary("fm-bell");
            assertThat(user.questions).isEmpty();
            assertThat(instance.patch()).isEqualTo(user.patch());
        }
    }

    @Test
    void closingEndsTheWindowsOwnNotesAndItsSilence() {
        try (SessionFixture user = new SessionFixture(instance, home)) {
            player.noteOn(60, 100);
            user.until("the note sounds", () -> player.synth().peekInput(GATE)[0] > 0);
        }
        Await.until("the note ends", () -> player.synth().peekInput(GATE)[0] == 0);
        try (SessionFixture user = new SessionFixture(instance, home)) {
            user.session.transport().toggleSound();
            assertThat(player.isSilenced()).isTrue();
        }
        assertThat(player.isSilenced()).isFalse();
    }
}

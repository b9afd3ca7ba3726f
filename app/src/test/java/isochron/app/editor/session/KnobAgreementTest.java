package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.app.editor.display.Probe;
import isochron.app.editor.model.KnobValue;
import isochron.app.editor.model.PatchEditor;
import isochron.app.editor.model.Selection;
import isochron.engine.audio.Player;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.midi.Midi;
import isochron.engine.midi.Score;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever turns a knob, the patch and the sound come to say the same. */
@Tag("long")
class KnobAgreementTest {
    private static final int CUTOFF_CONTROLLER = 74;
    private static final int RESONANCE_CONTROLLER = 71;
    private static final PortRef CUTOFF = PortRef.parse("filter.cutoff");
    private static final Patch PATCH = Patch.EMPTY
            .add("osc", "classic.oscillator")
            .add("filter", "classic.filter")
            .add("out", "core.output")
            .connect("osc.out", "filter.in")
            .connect("filter.low", "out.left")
            .update(
                    "filter",
                    filter -> filter.withMidi(Map.of(
                            "cutoff", new MidiBinding(CUTOFF_CONTROLLER, MidiBinding.ANY_CHANNEL),
                            "resonance", new MidiBinding(RESONANCE_CONTROLLER, MidiBinding.ANY_CHANNEL))));

    private SessionFixture fixture;
    private PatchEditor editor;
    private Player player;

    @BeforeEach
    void open(@TempDir Path home) {
        fixture = new SessionFixture(home, "welcome");
        editor = fixture.session.editor();
        player = fixture.session.player();
        editor.open(PATCH);
        awaitCutoff(1000);
    }

    @AfterEach
    void close() {
        fixture.close();
    }

    @Test
    void aSongsControllerReachesThePatchAndResetTakesItBack() {
        var unused = player.play(song(CUTOFF_CONTROLLER, 0));
        awaitCutoff(20);

        knob("filter", "cutoff").reset();

        awaitCutoff(1000);
    }

    @Test
    void anUndoStraightAfterAControllerIsHeard() {
        player.send(Midi.CONTROL_CHANGE, CUTOFF_CONTROLLER, 127);
        fixture.until(
                "the patch has the move", () -> editor.patch().knob(CUTOFF).isPresent());

        editor.undo();

        awaitCutoff(1000);
    }

    @Test
    void aControllerLeavesTheRedoListAndRedoLeavesItsKnob() {
        editor.edit("Add", patch -> patch.add("lfo", "classic.lfo"));
        editor.undo();
        player.send(Midi.CONTROL_CHANGE, CUTOFF_CONTROLLER, 127);
        awaitCutoff(20_000);

        editor.redo();

        assertThat(editor.patch().module("lfo")).isPresent();
        awaitCutoff(20_000);
        editor.undo();
        editor.undo();
        awaitCutoff(1000);
    }

    @Test
    void aDragBuildsNoCircuitAndOutlastsPanicAndANewRate() {
        Circuit edited = editor.circuit();
        Circuit playing = player.synth().circuit();

        knob("filter", "cutoff").set(300);
        awaitCutoff(300);

        assertThat(editor.circuit()).isSameAs(edited);
        assertThat(player.synth().circuit()).isSameAs(playing);
        player.panic();
        fixture.until(
                "it has started anew", () -> !playing.equals(player.synth().circuit()));
        awaitCutoff(300);
        player.configure(player.settings().withSampleRate(32_000)).join();
        awaitCutoff(300);
    }

    @Test
    void aControllerOnASubpatchsCardTurnsTheKnobThere() {
        editor.select(Selection.ofModule("filter"));
        editor.subpatches().group();
        String card = editor.selection().modules().iterator().next();
        editor.subpatches().setShown(card, Probe.input(CUTOFF), true);

        fixture.until("the card shows it", () -> {
            player.send(Midi.CONTROL_CHANGE, CUTOFF_CONTROLLER, 0);
            return knob(card, "cutoff").value() == 20;
        });

        fixture.until("the sound agrees", this::agrees);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void dragsControllersSongsAndUndosInAnyOrderEndInAgreement(int seed) {
        Random chance = new Random(seed);
        List<Runnable> actions = List.of(
                () -> anyKnob(chance).set(chance.nextBoolean() ? chance.nextDouble() : 20 + chance.nextInt(5000)),
                () -> anyKnob(chance).reset(),
                editor::endGesture,
                () -> player.send(Midi.CONTROL_CHANGE, CUTOFF_CONTROLLER, chance.nextInt(128)),
                () -> player.send(Midi.CONTROL_CHANGE, RESONANCE_CONTROLLER, chance.nextInt(128)),
                () -> {
                    var unused = player.play(song(CUTOFF_CONTROLLER, chance.nextInt(128)));
                },
                editor::undo,
                editor::undo,
                editor::redo,
                () -> editor.edit("Add", patch -> patch.add("lfo" + chance.nextLong(), "classic.lfo")),
                () -> editor.midi().forget(anyKnob(chance).port()),
                () -> regroup(chance),
                () -> fixture.until("the editor has run", () -> true),
                () -> LockSupport.parkNanos(chance.nextInt(8_000_000)));
        for (int round = 0; round < 4; round++) {
            for (int step = 0; step < 40; step++) {
                actions.get(chance.nextInt(actions.size())).run();
            }
            if (chance.nextInt(4) == 0) {
                player.panic();
            }
            // What is still on its way could only hide a disagreement for a moment, so agreement must last.
            long[] agreesSince = {player.synth().position()};
            fixture.until("the patch and the sound agree", () -> {
                long now = player.synth().position();
                agreesSince[0] = agrees() ? agreesSince[0] : now;
                return now - agreesSince[0] > 4800;
            });
        }
        assertThat(fixture.messages).noneMatch(message -> message.text().contains("cannot"));
    }

    private void regroup(Random chance) {
        if (editor.shown().module("filter").isPresent()) {
            editor.select(Selection.ofModules(Set.of("filter")));
            editor.subpatches().group();
            editor.subpatches()
                    .setShown(
                            editor.selection().modules().iterator().next(), Probe.input(CUTOFF), chance.nextBoolean());
        } else {
            editor.selected().selectAll();
            editor.subpatches().ungroup();
        }
    }

    /** A knob of the filter, or of the subpatch round it, or else the volume. */
    private KnobValue anyKnob(Random chance) {
        String name = chance.nextBoolean() ? "cutoff" : "resonance";
        return editor.shown().modules().stream()
                .filter(module -> editor.spec(module.id())
                        .flatMap(spec -> spec.input(name))
                        .isPresent())
                .findFirst()
                .map(module -> knob(module.id(), name))
                .orElseGet(() -> knob("out", "volume"));
    }

    private KnobValue knob(String id, String name) {
        return new KnobValue(
                editor, id, editor.spec(id).orElseThrow().input(name).orElseThrow());
    }

    private static Score song(int controller, int value) {
        return Score.builder()
                .message(0.002, Midi.CONTROL_CHANGE, controller, value)
                .build();
    }

    private void awaitCutoff(double hz) {
        fixture.until("the patch and the sound say " + hz, () -> {
            float[] heard = player.synth().peekInput(CUTOFF);
            return heard.length > 0 && heard[0] == (float) hz && agrees();
        });
    }

    /** Against a circuit that is built afresh, so that the editor's own short cuts are not trusted. */
    private boolean agrees() {
        for (Unit unit : Circuit.of(editor.patch(), editor.catalog()).units()) {
            for (Input input : unit.spec().inputs()) {
                if (input.hasKnob()
                        && Set.of("filter", "out").contains(unit.module().id())) {
                    float[] heard = player.synth().peekInput(new PortRef(unit.path(), input.name()));
                    double said = unit.module().knob(input);
                    if (heard.length == 0 || Math.abs(heard[0] - said) > Math.ulp((float) said)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}

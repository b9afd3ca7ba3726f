package isochron.app.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.ModuleSpec;
import isochron.api.Port;
import isochron.api.Setting;
import isochron.app.editor.display.Probe;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomEditsTest {
    private static final int EDITS = 60;
    private static final List<String> TYPES = List.of(
            "classic.oscillator",
            "classic.mixer",
            "classic.adsr",
            "classic.sequencer",
            "classic.split",
            "core.midi-in",
            "nonlinear.van-der-pol",
            "nonlinear.equation",
            "nonlinear.kuramoto",
            "nonlinear.spline-loop");

    @Property(tries = 30, seed = "4")
    void editsUndoRedoAndSurviveTheFile(@ForAll long seed) throws IOException {
        PatchEditor editor = Editors.on(Editors.VOICE);
        Patch first = editor.patch();
        Random chance = new Random(seed);

        for (int i = 0; i < EDITS; i++) {
            if (chance.nextBoolean()) {
                editor.select(someOf(editor.shown(), chance));
            }
            pick(edits(editor, chance), chance).orElseThrow().run();
            assertThat(editor.circuit().problems())
                    .as("after %s", editor.undoName())
                    .isEmpty();
        }
        while (editor.redoName().isPresent()) {
            editor.redo();
        }
        Patch last = editor.patch();

        assertThat(last).isNotEqualTo(first);
        assertThat(PatchFile.parse(PatchFile.toText(last), "saved")
                        .resolved(editor.catalog())
                        .patch())
                .isEqualTo(last);
        int steps = Editors.undoAll(editor);
        assertThat(editor.patch()).isEqualTo(first);
        IntStream.range(0, steps).forEach(step -> editor.redo());
        assertThat(editor.patch()).isEqualTo(last);
    }

    private static List<Runnable> edits(PatchEditor editor, Random chance) {
        Optional<String> id = pick(editor.shown().modules(), chance).map(PatchModule::id);
        Optional<PortRef> input = port(editor, chance, ModuleSpec::inputs);
        Optional<PortRef> output = port(editor, chance, ModuleSpec::outputs);
        Optional<CableEnds> fresh = output.flatMap(from -> input.map(to -> new CableEnds(from, to)));
        Optional<CableEnds> cable = pick(editor.shown().cables(), chance).map(CableEnds::of);
        Optional<String> subpatch = pick(
                        editor.shown().modules().stream()
                                .filter(m -> m.subpatch() != null)
                                .toList(),
                        chance)
                .map(PatchModule::id);
        Position place = new Position(chance.nextInt(900), chance.nextInt(600));
        Addable addable = Editors.addable(pick(TYPES, chance).orElseThrow());
        SelectionEdits selected = editor.selected();
        Subpatches subpatches = editor.subpatches();
        return List.of(
                () -> editor.modules().add(addable, place),
                () -> output.ifPresent(port -> editor.cables().addAndConnect(addable, place, Probe.output(port))),
                () -> fresh.ifPresent(editor.cables()::connect),
                () -> fresh.ifPresent(ends -> editor.cables().replug(cable.orElse(null), ends)),
                () -> cable.ifPresent(editor.cables()::disconnect),
                () -> cable.ifPresent(ends -> editor.cables().setGain(ends, chance.nextGaussian())),
                () -> input.ifPresent(
                        port -> Editors.knob(editor, port.toString()).set(100 * chance.nextGaussian())),
                () -> input.ifPresent(
                        port -> Editors.knob(editor, port.toString()).reset()),
                () -> id.ifPresent(module -> changeSetting(editor, module, chance)),
                () -> id.ifPresent(module -> editor.modules().rename(module, "Voice \"" + chance.nextInt(9) + "\" é")),
                () -> id.ifPresent(
                        module -> pick(editor.spec(module).orElseThrow().conversions(), chance)
                                .ifPresent(conversion -> editor.modules().convert(module, conversion))),
                () -> input.ifPresent(port -> {
                    editor.midi().learn(port);
                    editor.midi().receive(0xB0, 20);
                }),
                () -> input.filter(port ->
                                editor.circuit().targetOf(editor.path(port)).isPresent())
                        .ifPresent(port -> editor.midi()
                                .follow(Map.of(
                                        editor.path(port),
                                        Editors.knob(editor, port.toString())
                                                .input()
                                                .valueAt(chance.nextDouble())))),
                () -> editor.notes().add("Try\nthis", place),
                () -> selected.move(8, -16),
                () -> selected.randomize(chance),
                selected::reset,
                selected::toggleBypass,
                selected::delete,
                editor.clipboard()::duplicate,
                editor.chains()::deleteKeepingChain,
                () -> editor.selection()
                        .onlyModule()
                        .ifPresent(replaced -> editor.chains().replace(replaced, Editors.addable("classic.ladder"))),
                () -> editor.shown().cables().stream()
                        .findFirst()
                        .ifPresent(first -> editor.chains()
                                .addAndInsert(Editors.addable("classic.vca"), place, CableEnds.of(first))),
                () -> editor.clipboard()
                        .copy()
                        .ifPresent(text -> editor.clipboard().paste(text, place)),
                subpatches::group,
                subpatches::group,
                () -> subpatch.ifPresent(module -> {
                    editor.select(Selection.ofModule(module));
                    subpatches.ungroup();
                }),
                () -> subpatch.ifPresent(subpatches::enter),
                () -> subpatch.ifPresent(
                        module -> pick(subpatches.inside(module).orElseThrow().inputs(), chance)
                                .ifPresent(shown -> subpatches.renamePort(module, shown.name(), true, "1 my port"))),
                subpatches::leave,
                () -> input.ifPresent(port -> subpatches.setShown(Probe.input(port), chance.nextBoolean())),
                () -> output.ifPresent(port -> subpatches.setShown(Probe.output(port), chance.nextBoolean())),
                () -> {
                    if (editor.shown().modules().size() < 6) {
                        selected.tidy();
                    }
                },
                editor::undo,
                editor::redo);
    }

    private static void changeSetting(PatchEditor editor, String id, Random chance) {
        pick(editor.spec(id).orElseThrow().settings(), chance).ifPresent(setting -> {
            if (setting instanceof Setting.Count count) {
                editor.settings().choose(id, count, Math.min(count.max(), count.min() + chance.nextInt(8)));
            } else if (setting instanceof Setting.Choice choice) {
                editor.settings()
                        .choose(id, choice, pick(choice.options(), chance).orElseThrow());
            } else if (setting instanceof Setting.Text text) {
                editor.drafts()
                        .replace(
                                id,
                                text,
                                pick(text.examples(), chance)
                                        .map(Setting.Preset::value)
                                        .orElse("nonsense"));
            }
        });
    }

    private static Optional<PortRef> port(
            PatchEditor editor, Random chance, Function<ModuleSpec, List<? extends Port>> side) {
        return pick(editor.shown().modules(), chance)
                .flatMap(module -> pick(side.apply(editor.spec(module.id()).orElseThrow()), chance)
                        .map(port -> new PortRef(module.id(), port.name())));
    }

    private static Selection someOf(Patch level, Random chance) {
        return new Selection(
                level.modules().stream()
                        .map(PatchModule::id)
                        .filter(id -> chance.nextInt(3) == 0)
                        .collect(Collectors.toSet()),
                Set.of(),
                IntStream.range(0, level.notes().size())
                        .filter(note -> chance.nextBoolean())
                        .boxed()
                        .collect(Collectors.toSet()),
                null);
    }

    private static <T> Optional<T> pick(List<T> things, Random chance) {
        return things.isEmpty() ? Optional.empty() : Optional.of(things.get(chance.nextInt(things.size())));
    }
}

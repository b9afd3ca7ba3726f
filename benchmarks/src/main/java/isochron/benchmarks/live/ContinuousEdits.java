package isochron.benchmarks.live;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.catalog.Catalog;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.List;

/**
 * Edits without rest, on the JavaFX thread. In each round it turns a knob, adds a module of the next type and cables it
 * to the output, drags its card, and undoes it all.
 */
final class ContinuousEdits implements Runnable {
    private static final int MOVES_PER_GESTURE = 120;
    private static final int GESTURES_PER_ROUND = 3;
    private static final String ADDED = "added";
    private static final double QUIET_GAIN = 0.001;

    private final PatchEditor editor;
    private final Patch original;
    private final List<ModuleSpec> types;
    private final String outputId;
    private final PatchModule turned;
    private final Input knob;
    private int moves;

    ContinuousEdits(PatchEditor editor) {
        this.editor = editor;
        original = editor.patch();
        types = editor.catalog().entries().stream()
                .map(Catalog.Entry::spec)
                .filter(spec ->
                        !spec.type().startsWith("core.") && !spec.outputs().isEmpty())
                .toList();
        outputId = original.modules().stream()
                .filter(module -> module.type().equals(CoreModules.OUTPUT))
                .findFirst()
                .orElseThrow()
                .id();
        turned = original.modules().stream()
                .filter(module ->
                        !module.type().startsWith("core.") && !knobs(module).isEmpty())
                .findFirst()
                .orElseThrow();
        knob = knobs(turned).get(0);
    }

    @Override
    public void run() {
        int gesture = moves / MOVES_PER_GESTURE;
        int step = moves++ % MOVES_PER_GESTURE;
        double swing = Math.sin(2 * Math.PI * step / MOVES_PER_GESTURE);
        switch (gesture % GESTURES_PER_ROUND) {
            case 0 ->
                editor.modules()
                        .turn(turned.id(), knob, knob.valueAt(knob.positionOf(turned.knob(knob)) + 0.1 * swing));
            case 1 -> {
                if (step == 0) {
                    add(types.get(gesture / GESTURES_PER_ROUND % types.size()));
                }
                Position place = new Position(400 + 200 * swing, 300);
                editor.edit("Move", ADDED, patch -> patch.update(ADDED, module -> module.movedTo(place)));
            }
            default -> {
                if (!editor.patch().equals(original)) {
                    editor.undo();
                }
            }
        }
    }

    private void add(ModuleSpec type) {
        editor.endGesture();
        editor.edit("Add", patch -> patch.add(ADDED, type.type()));
        String from = ADDED + "." + type.outputs().get(0).name();
        editor.edit("Connect", patch -> patch.connect(from, outputId + ".left", QUIET_GAIN));
    }

    private List<Input> knobs(PatchModule module) {
        return editor.spec(module.id()).stream()
                .flatMap(spec -> spec.inputs().stream())
                .filter(Input::hasKnob)
                .toList();
    }
}

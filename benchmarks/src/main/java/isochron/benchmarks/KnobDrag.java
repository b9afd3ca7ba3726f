package isochron.benchmarks;

import isochron.api.Input;
import isochron.app.editor.model.PatchEditor;
import isochron.engine.catalog.Catalog;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.nio.file.Path;

/** The frames of a drag on a filter's cutoff, from the editor's model to the audio thread. Drawing is in {@link EditorRows}. */
final class KnobDrag {
    private static final int TURNS = 100;

    private KnobDrag() {}

    /** Nothing reaches the speakers, so a block is only the taking of its messages. */
    static Load of(Patch whole, String id) {
        Patch patch = whole.remove("out");
        PatchEditor editor = new PatchEditor(Catalog.builtIn(), UserFolders.under(Path.of("unused")));
        editor.open(patch.withModules(patch.modules().stream()
                .map(module -> module.movedTo(new Position(0, 0)))
                .toList()));
        Synth synth = new Synth(Timing.live(PatchLoad.RATE));
        synth.load(editor.circuit());
        editor.onKnobTurned(synth::setKnob);

        Input cutoff = editor.spec(id).orElseThrow().input("cutoff").orElseThrow();
        float[] frame = new float[1];
        return () -> {
            for (int turn = 0; turn < TURNS; turn++) {
                editor.modules().turn(id, cutoff, 100 + turn);
                synth.process(frame, frame, 1);
            }
            return TURNS;
        };
    }
}

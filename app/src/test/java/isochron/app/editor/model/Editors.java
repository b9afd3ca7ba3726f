package isochron.app.editor.model;

import isochron.api.Setting;
import isochron.engine.catalog.Catalog;
import isochron.engine.io.UserFolders;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.patch.Position;
import isochron.engine.render.Render;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Editors on a small voice, without a window. */
final class Editors {
    static final Position ORIGIN = new Position(0, 0);

    static final Patch VOICE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("osc", "classic.oscillator")
            .add("filter", "classic.filter")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .configure("keys.voices", 1)
            .configure("osc.wave", "saw")
            .set("amp.level", 0)
            .connect("keys.pitch", "osc.pitch")
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "filter.in")
            .connect("filter.low", "amp.in")
            .connect("amp.out", "out.left", 0.25);

    private Editors() {}

    /** An editor that never saves to the user's library. */
    static PatchEditor on(Patch patch) {
        return on(patch, Path.of("target", "no-home"));
    }

    static PatchEditor on(Patch patch, Path home) {
        PatchEditor editor = new PatchEditor(Catalog.builtIn(), UserFolders.under(home));
        editor.open(patch);
        return editor;
    }

    static List<String> messagesOf(PatchEditor editor) {
        List<String> messages = new ArrayList<>();
        editor.onMessage(messages::add);
        return messages;
    }

    static CableEnds cable(String from, String to) {
        return new CableEnds(PortRef.parse(from), PortRef.parse(to));
    }

    static Addable addable(String type) {
        return Addable.of(Catalog.builtIn().find(type).orElseThrow());
    }

    static KnobValue knob(PatchEditor editor, String input) {
        PortRef port = PortRef.parse(input);
        return new KnobValue(editor, port.module(), editor.cables().input(port).orElseThrow());
    }

    static Setting<?> setting(PatchEditor editor, String id, String name) {
        return editor.spec(id).orElseThrow().settings().stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Groups some modules, and gives the subpatch's id. */
    static String group(PatchEditor editor, String... ids) {
        editor.select(Selection.ofModules(Set.of(ids)));
        editor.subpatches().group();
        return editor.subpatches().selected().orElseThrow();
    }

    static float[] sound(PatchEditor editor) {
        return Render.of(editor.patch()).seconds(0.1).toArrays()[0];
    }

    static int undoAll(PatchEditor editor) {
        int steps = 0;
        for (; editor.undoName().isPresent(); steps++) {
            editor.undo();
        }
        return steps;
    }
}

package isochron.app.editor.model;

import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** What has just changed in a {@link PatchEditor}. The selection may have changed along with any of them. */
public enum Change {
    /** Another patch was opened. */
    OPENED,
    /** The patch or the catalog changed in a way that may be heard. */
    SOUND,
    /** Knobs were turned, at any depth, and the patch is otherwise as it was. It comes on every frame of a drag. */
    KNOBS,
    /** The patch changed, but only in its places, titles, notes or description. */
    LOOK,
    /** A subpatch was entered or left. */
    LEVEL,
    /** Only the selection changed. */
    SELECTION,
    /** A draft was kept or dropped, or MIDI learn began or ended. */
    PENDING;

    /** Whether the patch is now another value. */
    public boolean isOfPatch() {
        return this == OPENED || this == LOOK || isHeard();
    }

    /** Whether it is an edit that the sound has to follow. */
    public boolean isHeard() {
        return this == SOUND || this == KNOBS;
    }

    /** The narrowest change that leads from one patch to another. */
    static Change between(Patch before, Patch after) {
        if (match(before, after, Change::soundAlike)) {
            return LOOK;
        }
        return isOnlyTurned(before, after) ? KNOBS : SOUND;
    }

    private static boolean soundAlike(PatchModule before, PatchModule after) {
        return before.movedTo(after.at()).withTitle(after.title()).equals(after);
    }

    private static boolean isOnlyTurned(Patch before, Patch after) {
        return before.notes().equals(after.notes())
                && before.about().equals(after.about())
                && match(before, after, Change::isOnlyTurned);
    }

    private static boolean isOnlyTurned(PatchModule before, PatchModule after) {
        PatchModule turned = before.withInputs(after.inputs());
        Subpatch was = before.subpatch();
        Subpatch now = after.subpatch();
        if (was != null && now != null && isOnlyTurned(was.patch(), now.patch())) {
            turned = turned.withSubpatch(was.withPatch(now.patch()));
        }
        return turned.equals(after);
    }

    /** Whether two patches have the same cables, and modules that are pair by pair equal or alike. */
    private static boolean match(Patch before, Patch after, BiPredicate<PatchModule, PatchModule> areAlike) {
        List<PatchModule> were = before.modules();
        List<PatchModule> are = after.modules();
        // The panel is heard through the travel that it gives to MIDI controllers.
        return before.oversample() == after.oversample()
                && before.panel().equals(after.panel())
                && before.cables().equals(after.cables())
                && were.size() == are.size()
                && IntStream.range(0, were.size())
                        .allMatch(i -> were.get(i).equals(are.get(i)) || areAlike.test(were.get(i), are.get(i)));
    }
}

package isochron.app.editor.model;

/** What has just changed in a {@link PatchEditor}. The selection may have changed along with any of them. */
public enum Change {
    /** Another patch was opened. */
    OPENED,
    /** The patch or the catalog changed in a way that may be heard. */
    SOUND,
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
        return this == OPENED || this == SOUND || this == LOOK;
    }
}

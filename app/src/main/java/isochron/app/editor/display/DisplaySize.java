package isochron.app.editor.display;

import isochron.api.Display;

/** The room that a display takes on a card, in pixels. It needs no window. */
public record DisplaySize(int width, int height) {
    static final DisplaySize PORTRAIT = new DisplaySize(128, 128);
    static final DisplaySize SCOPE = new DisplaySize(128, 56);
    static final DisplaySize METER = new DisplaySize(128, 16);
    /** The least width: it is stretched over its card. It adds no more than the gap that Tidy leaves between two cards. */
    static final DisplaySize CURVE = new DisplaySize(96, 28);

    static final DisplaySize LOOP = new DisplaySize(224, 136);

    /** The size of any display but {@link Display.Steps}, which is made of a card's own controls. */
    public static DisplaySize of(Display display) {
        if (display instanceof Display.Portrait) {
            return PORTRAIT;
        }
        if (display instanceof Display.Scope) {
            return SCOPE;
        }
        if (display instanceof Display.Meter) {
            return METER;
        }
        if (display instanceof Display.Curve) {
            return CURVE;
        }
        if (display instanceof Display.Loop) {
            return LOOP;
        }
        throw new IllegalArgumentException("A card draws this itself: " + display);
    }
}

package isochron.app.editor.window;

import isochron.engine.patch.Patch;

/** Patches whose sound is known exactly. */
public final class Patches {
    /** One voice of a sine at the key's pitch, as loud as a quarter while the key is down. */
    public static final Patch SINE = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("osc", "classic.oscillator")
            .add("amp", "classic.vca")
            .add("out", "core.output")
            .configure("keys.voices", 1)
            .configure("osc.wave", "sine")
            .set("amp.level", 0)
            .connect("keys.pitch", "osc.pitch")
            .connect("keys.gate", "amp.level")
            .connect("osc.out", "amp.in")
            .connect("amp.out", "out.left", 0.25);

    private Patches() {}
}

package isochron.app.voice;

import isochron.api.ModuleSpec;
import isochron.api.SettingException;
import isochron.api.Settings;
import isochron.api.TextLanguage.Proposal;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.About;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Position;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A module that is set up from a text, and the polyphonic voice that plays it from the keys. */
public record TextVoice(TextModule module, Proposal proposal) {
    /** The id of the module that holds the text, in {@link #patch}. */
    public static final String OSCILLATOR = "osc";

    /**
     * Gives a text to the first type of module that reads it. May take a second or two.
     *
     * @throws SettingException if none does: the first one's complaint
     */
    public static TextVoice of(Catalog catalog, String text) {
        SettingException first = null;
        for (TextModule module : TextModule.all(catalog)) {
            try {
                return of(module, text);
            } catch (SettingException refusal) {
                first = first == null ? refusal : first;
            }
        }
        throw first == null ? new SettingException("text", "no module that reads a text is installed") : first;
    }

    /**
     * Gives a text to one type of module. May take a second or two.
     *
     * @throws SettingException if the text is wrong
     */
    public static TextVoice of(TextModule module, String text) {
        return new TextVoice(module, module.language().adopt(text));
    }

    /** The text as the module will hold it. */
    public String text() {
        return String.valueOf(proposal.settings().stored().get(module.setting()));
    }

    /** The module alone, without a place. */
    public PatchModule oscillator() {
        Map<String, Object> settings =
                new HashMap<>(module.spec().addedSettings().stored());
        settings.putAll(proposal.settings().stored());
        return PatchModule.of(OSCILLATOR, module.spec().type())
                .withSettings(Settings.of(settings))
                .withInputs(proposal.knobs());
    }

    /** Keys, the module, an envelope, an amplifier and the speakers. */
    public Patch patch(String name) {
        ModuleSpec spec = module.spec();
        String heard = spec.output("ac").orElse(spec.outputs().get(0)).name();
        Patch patch = Patch.EMPTY
                .withAbout(new About(name, "", "", List.of("keys")))
                .add(placed(PatchModule.of("keys", "core.midi-in"), 0, 48))
                .add(placed(oscillator(), 440, 0))
                .add(placed(PatchModule.of("env", "classic.adsr"), 240, 168))
                .add(placed(PatchModule.of("amp", "classic.vca"), 688, 152))
                .add(placed(PatchModule.of("out", "core.output"), 872, 152))
                .set("env.attack", 0.005)
                .set("env.sustain", 0.8)
                .set("env.release", 0.3)
                .set("env.peak", 0.2)
                .set("amp.level", 0)
                .set("out.volume", 0.2)
                .connect("keys.gate", "env.gate")
                .connect("keys.velocity", "env.peak", 0.8)
                .connect("env.out", "amp.level")
                .connect(OSCILLATOR + "." + heard, "amp.in")
                .connect("amp.out", "out.left");
        if (spec.input("pitch").isPresent()) {
            patch = patch.connect("keys.pitch", OSCILLATOR + ".pitch");
        }
        // What does not sound by itself may still ring when each note strikes it.
        boolean isStruck = proposal.status().isProblem() && spec.input("reset").isPresent();
        return isStruck ? patch.connect("keys.gate", OSCILLATOR + ".reset") : patch;
    }

    private static PatchModule placed(PatchModule module, double x, double y) {
        return module.movedTo(new Position(x, y));
    }
}

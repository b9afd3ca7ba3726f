package isochron.classic.mixing;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.VoiceCrossfade;

/** Fades between two signals. */
public final class Crossfader implements ModuleType {
    private static final Setting.Choice CURVE = Setting.choice("curve", "linear", "equal-power")
            .help("Linear keeps the level of like signals, equal-power that of unlike ones");
    private static final Input A = Input.audio("a").help("What is heard at mix 0");
    private static final Input B = Input.audio("b").help("What is heard at mix 1");
    private static final Input MIX = Input.knob("mix", 0, 1).startingAt(0.5).help("From a to b");
    private static final Output OUT = Output.OUT.help("The blend");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.crossfader", "Crossfader")
                .in(Category.MIXING)
                .describedAs("Fades from one signal to another, or switches between them by a gate.")
                .withEquations("""
                        linear: out = (1 - mix) a + mix b
                        equal-power: out = cos(mix pi/2) a + sin(mix pi/2) b""")
                .tagged("blend", "morph", "switch", "dry wet")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(CURVE, A, B, MIX, OUT)
                .bypass(A, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        boolean linear = setup.get(CURVE).equals("linear");
        return VoiceCrossfade.perVoice(setup, OUT, voice -> block -> {
            float[] a = block.read(A);
            float[] b = block.read(B);
            float[] mix = block.read(MIX);
            float[] out = block.write(OUT);
            for (int i = 0; i < block.frames(); i++) {
                out[i] = a[i] * gain(1 - mix[i], linear) + b[i] * gain(mix[i], linear);
            }
        });
    }

    private static float gain(float fraction, boolean linear) {
        return linear ? fraction : (float) Signals.sinCycles(0.25 * fraction);
    }
}

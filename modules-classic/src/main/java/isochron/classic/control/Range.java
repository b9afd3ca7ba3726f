package isochron.classic.control;

import isochron.api.Block;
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

/** Maps one range of values onto another. */
public final class Range implements ModuleType {
    private static final Setting.Choice CURVE = Setting.choice("curve", "linear", "exponential")
            .help("Exponential turns equal steps into equal ratios, as suits frequencies and times");
    private static final Setting.Toggle CLAMP = Setting.toggle("clamp", true).help("Stay between low and high");
    private static final Input IN = Input.control("in").help("The signal to map");
    private static final Input FROM_LOW = end("from-low", 0).help("The input that gives low");
    private static final Input FROM_HIGH = end("from-high", 1).help("The input that gives high");
    private static final Input LOW = end("low", 0).help("The output at from-low. Type a value to go beyond the knob");
    private static final Input HIGH =
            end("high", 1).help("The output at from-high. Type a value to go beyond the knob");
    private static final Output OUT = Output.control("out").help("The mapped signal");

    /** No ratio leads from zero, so such a range bends as one of three decades does. */
    private static final double RATIO_FROM_ZERO = 1000;

    /** Keeps an unclamped exponential finite. */
    private static final double MAX_OCTAVES = 40;

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.range", "Range")
                .in(Category.UTILITIES)
                .describedAs("Maps a signal from one range to another, in a straight line or along an exponential.")
                .withEquations("""
                        p = (in - from-low) / (from-high - from-low)
                        linear: out = low + (high - low) p
                        exponential: out = low * (high / low)^p
                        exponential, from or through zero: out = low + (high - low) (1000^p - 1) / 999""")
                .tagged("map", "scale", "offset", "invert", "curve")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(CURVE, CLAMP, IN, FROM_LOW, FROM_HIGH, LOW, HIGH, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        boolean linear = setup.get(CURVE).equals("linear");
        boolean clamps = setup.get(CLAMP);
        return VoiceCrossfade.perVoice(setup, OUT, voice -> block -> map(block, linear, clamps));
    }

    private static void map(Block block, boolean linear, boolean clamps) {
        float[] in = block.read(IN);
        float[] fromLow = block.read(FROM_LOW);
        float[] fromHigh = block.read(FROM_HIGH);
        float[] low = block.read(LOW);
        float[] high = block.read(HIGH);
        float[] out = block.write(OUT);
        boolean steady = block.isConstant(LOW) && block.isConstant(HIGH);
        double ratio = 1;
        double octaves = 0;
        for (int i = 0; i < block.frames(); i++) {
            double span = (double) fromHigh[i] - fromLow[i];
            double place = span != 0 ? (in[i] - (double) fromLow[i]) / span : in[i] > fromLow[i] ? 1 : 0;
            place = clamps ? Signals.clamp(place, 0, 1) : place;
            if (!linear && (i == 0 || !steady)) {
                ratio = (double) low[i] * high[i] > 0 ? (double) high[i] / low[i] : RATIO_FROM_ZERO;
                octaves = Math.log(ratio) / Math.log(2);
            }
            if (ratio != 1) {
                place = (Signals.exp2(Signals.clamp(place * octaves, -MAX_OCTAVES, MAX_OCTAVES)) - 1) / (ratio - 1);
            }
            out[i] = (float)
                    Signals.clamp(low[i] + ((double) high[i] - low[i]) * place, -Input.UNLIMITED, Input.UNLIMITED);
        }
    }

    private static Input end(String name, double initial) {
        return Input.knob(name, -10, 10)
                .limitedTo(-Input.UNLIMITED, Input.UNLIMITED)
                .startingAt(initial);
    }
}

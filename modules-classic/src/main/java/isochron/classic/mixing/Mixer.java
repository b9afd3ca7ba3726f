package isochron.classic.mixing;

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
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Knobs;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sums channels, each with a level and an equal-power pan. Voices stay apart. */
public final class Mixer implements ModuleType {
    private static final Setting.Count CHANNELS =
            Setting.count("channels", 1, 16).startingAt(4).help("How many signals are mixed");
    private static final Input LEVEL = Knobs.gain("level", 2).help("The gain of the whole mix");
    private static final Output OUT = Output.OUT.help("The mix in mono, without the pans");
    private static final Output LEFT = Output.audio("left").help("The left of the stereo mix");
    private static final Output RIGHT = Output.audio("right").help("The right of the stereo mix");

    private record Channel(Input in, Input level, Input pan) {
        Channel(int number) {
            this(
                    Input.audio("in" + number).help("The signal of channel " + number),
                    Knobs.gain("level" + number, 2).help("The gain of channel " + number),
                    Input.knob("pan" + number, -1, 1).help("The place of channel " + number + ", from left to right"));
        }
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        ModuleSpec spec = ModuleSpec.named("classic.mixer", "Mixer")
                .in(Category.MIXING)
                .describedAs("Mixes signals to mono and to stereo, with a level and a pan for each.")
                .withEquations("""
                        out = level * sum of in[i] * level[i]
                        left takes cos(a) of each, and right sin(a)
                        a = (pan[i] + 1) * pi/4""")
                .tagged("pan", "stereo", "sum", "balance")
                .with(CHANNELS);
        Channel[] channels = channels(settings);
        for (Channel channel : channels) {
            spec = spec.with(channel.in, channel.level, channel.pan);
        }
        Input first = channels[0].in;
        return spec.with(LEVEL, OUT, LEFT, RIGHT)
                .bypass(first, OUT)
                .bypass(first, LEFT)
                .bypass(first, RIGHT);
    }

    @Override
    public Processor create(Setup setup) {
        Channel[] channels = channels(setup.settings());
        return Processor.perVoice(() -> block -> {
            Arrays.fill(block.write(OUT), 0, block.frames(), 0);
            Arrays.fill(block.write(LEFT), 0, block.frames(), 0);
            Arrays.fill(block.write(RIGHT), 0, block.frames(), 0);
            for (Channel channel : channels) {
                if (!block.isConstant(channel.in) || block.read(channel.in)[0] != 0) {
                    add(block, channel);
                }
            }
        });
    }

    private static void add(Block block, Channel channel) {
        float[] in = block.read(channel.in);
        float[] level = block.read(channel.level);
        float[] pan = block.read(channel.pan);
        float[] master = block.read(LEVEL);
        float[] out = block.write(OUT);
        float[] left = block.write(LEFT);
        float[] right = block.write(RIGHT);
        boolean moves = !block.isConstant(channel.pan);
        float leftGain = rightGain(-pan[0]);
        float rightGain = rightGain(pan[0]);
        for (int i = 0; i < block.frames(); i++) {
            float sample = in[i] * level[i] * master[i];
            out[i] += sample;
            left[i] += sample * (moves ? rightGain(-pan[i]) : leftGain);
            right[i] += sample * (moves ? rightGain(pan[i]) : rightGain);
        }
    }

    private static float rightGain(float pan) {
        return (float) Signals.sinCycles((pan + 1) / 8.0);
    }

    private static Channel[] channels(Settings settings) {
        return IntStream.rangeClosed(1, settings.get(CHANNELS))
                .mapToObj(Channel::new)
                .toArray(Channel[]::new);
    }
}

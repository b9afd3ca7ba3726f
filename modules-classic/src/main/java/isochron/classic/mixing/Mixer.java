package isochron.classic.mixing;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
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
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(CHANNELS);
        Channel[] channels = channels(settings);
        for (Channel channel : channels) {
            spec = spec.with(channel.in, channel.level, channel.pan);
        }
        spec = spec.with(LEVEL, OUT, LEFT, RIGHT);
        for (Channel channel : channels) {
            spec = spec.muting(channel.in, channel.level).muting(channel.in, LEVEL);
        }
        Input main = channels[0].in;
        return spec.bypass(main, OUT).bypass(main, LEFT).bypass(main, RIGHT);
    }

    @Override
    public Processor create(Setup setup) {
        return new Mix(channels(setup.settings()), setup.maxFrames());
    }

    private static final class Mix implements Processor {
        private static final Output[] OUTPUTS = {OUT, LEFT, RIGHT};

        private final Channel[] channels;
        private final float[] leftGains;
        private final float[] rightGains;

        Mix(Channel[] channels, int maxFrames) {
            this.channels = channels;
            leftGains = new float[maxFrames];
            rightGains = new float[maxFrames];
        }

        @Override
        public void process(PolyBlock block) {
            long sounding = 0;
            for (Channel channel : channels) {
                sounding |= sounding(block, channel);
            }
            for (Output output : OUTPUTS) {
                block.silence(output, block.awake() & ~sounding);
                for (long left = sounding; left != 0; left = rest(left)) {
                    Arrays.fill(block.write(output)[first(left)], 0, block.frames(), 0);
                }
            }
            for (Channel channel : channels) {
                long set = sounding(block, channel);
                for (long left = set; left != 0; left = rest(left)) {
                    Block voice = block.voice(first(left));
                    if (left == set || block.voices(channel.pan) > 1) {
                        pan(voice.read(channel.pan), voice.isConstant(channel.pan), block.frames());
                    }
                    add(voice, channel);
                }
            }
        }

        private static long sounding(PolyBlock block, Channel channel) {
            return block.awake() & ~(block.silent(channel.in) | block.silent(channel.level) | block.silent(LEVEL));
        }

        private void pan(float[] pan, boolean isConstant, int frames) {
            Arrays.fill(leftGains, 0, frames, rightGain(-pan[0]));
            Arrays.fill(rightGains, 0, frames, rightGain(pan[0]));
            for (int i = 1; !isConstant && i < frames; i++) {
                leftGains[i] = rightGain(-pan[i]);
                rightGains[i] = rightGain(pan[i]);
            }
        }

        private void add(Block block, Channel channel) {
            float[] in = block.read(channel.in);
            float[] level = block.read(channel.level);
            float[] master = block.read(LEVEL);
            float[] out = block.write(OUT);
            float[] left = block.write(LEFT);
            float[] right = block.write(RIGHT);
            for (int i = 0, frames = block.frames(); i < frames; i++) {
                float sample = in[i] * level[i] * master[i];
                out[i] += sample;
                left[i] += sample * leftGains[i];
                right[i] += sample * rightGains[i];
            }
        }

        private static float rightGain(float pan) {
            return (float) Signals.sinCycles((pan + 1) / 8.0);
        }
    }

    private static Channel[] channels(Settings settings) {
        return IntStream.rangeClosed(1, settings.get(CHANNELS))
                .mapToObj(Channel::new)
                .toArray(Channel[]::new);
    }
}

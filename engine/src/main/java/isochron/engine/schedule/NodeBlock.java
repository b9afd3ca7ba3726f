package isochron.engine.schedule;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.MidiEvents;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.dsp.VoiceSets;
import isochron.engine.keys.KeysBlock;
import isochron.engine.rest.RepeatingBlock;
import java.util.Arrays;

/** A node's buffers as its processor sees them: a whole block, a part of one in which voices wake, or one step of a loop. */
final class NodeBlock implements PolyBlock, MidiEvents, RepeatingBlock, KeysBlock {
    /** What the module sent to the speakers in this block, if {@link #hasHostOutput}. */
    final float[][] hostOutput;

    boolean hasHostOutput;

    private final PortIndex inputIndex;
    private final PortIndex outputIndex;
    private final Signal[] signals;
    private final HostInput host;
    private final Voice[] voices;
    private final float[][][] reads;
    private final float[][][] writes;
    private final float[][] stepInput = new float[2][1];
    private final float[][] stepHostOutput = new float[2][1];
    private InputMixer[] mixers = {};
    private int frames;
    private boolean stepping;
    private boolean isPart;
    private long awake;

    /** The frame of the host's block at which this one starts. */
    private int offset;

    private int firstEvent;
    private int endEvent;

    NodeBlock(ModuleSpec spec, int voiceCount, Signal[] signals, HostInput host, int maxFrames) {
        this.signals = signals;
        this.host = host;
        inputIndex = PortIndex.shared(spec.inputs());
        outputIndex = PortIndex.shared(spec.outputs());
        reads = new float[spec.inputs().size()][][];
        writes = new float[signals.length][][];
        Arrays.setAll(writes, i -> signals[i].buffers.clone());
        hostOutput = new float[2][maxFrames];
        voices = new Voice[voiceCount];
        awake = VoiceSets.all(voiceCount);
        Arrays.setAll(voices, voice -> new Voice(voice));
    }

    void wire(InputMixer[] newMixers, boolean isInLoop) {
        mixers = newMixers;
        stepping = isInLoop;
        for (int i = 0; i < mixers.length; i++) {
            reads[i] = mixers[i].buffers;
        }
        setAwake(awake);
    }

    /** Sleeping voices write to spare buffers, so that their own stay zero. */
    void setAwake(long awakeVoices) {
        awake = awakeVoices;
        for (int i = 0; i < signals.length; i++) {
            Signal signal = signals[i];
            signal.setAwake(awake);
            long written = signal.voicesOf(awake);
            for (int voice = 0; voice < signal.buffers.length; voice++) {
                float[][] buffers =
                        stepping ? signal.step : VoiceSets.has(written, voice) ? signal.buffers : signal.spare;
                writes[i][voice] = buffers[voice];
            }
        }
    }

    /** The voices of an input that the module's awake voices need. */
    static long needed(InputMixer mixer, long awakeVoices, int moduleVoices) {
        return mixer.width > moduleVoices ? VoiceSets.everyIfAny(awakeVoices) : awakeVoices;
    }

    void beginPart(int start, int end, long awakeVoices) {
        isPart = true;
        offset = start;
        frames = end - start;
        awake = awakeVoices;
        for (int i = 0; i < mixers.length; i++) {
            reads[i] = mixers[i].partBuffers(start, end, needed(mixers[i], awake, voices.length));
        }
        for (int i = 0; i < signals.length; i++) {
            System.arraycopy(signals[i].spare, 0, writes[i], 0, writes[i].length);
        }
    }

    void endPart() {
        for (Signal signal : signals) {
            for (long left = signal.used ? signal.voicesOf(awake) : 0; left != 0; left = rest(left)) {
                System.arraycopy(signal.spare[first(left)], 0, signal.buffers[first(left)], offset, frames);
            }
        }
    }

    /** Shows the whole block again. */
    void endParts(int blockFrames, long awakeVoices) {
        isPart = false;
        offset = 0;
        frames = blockFrames;
        awake = awakeVoices;
        wire(mixers, false);
    }

    void beginBlock(int blockFrames) {
        frames = stepping ? 1 : blockFrames;
        offset = 0;
        firstEvent = host.first;
        endEvent = stepping ? host.first : host.end;
        if (hasHostOutput) {
            Arrays.fill(hostOutput[0], 0);
            Arrays.fill(hostOutput[1], 0);
            hasHostOutput = false;
        }
    }

    void readFrom(int input, float[][] buffers) {
        reads[input] = buffers;
    }

    void beginStep(int frame) {
        offset = frame;
        firstEvent = endEvent;
        if (endEvent < host.end) {
            endEvent = host.firstFrom(endEvent, frame + 1);
        }
    }

    void endStep() {
        if (hasHostOutput) {
            for (int channel = 0; channel < 2; channel++) {
                hostOutput[channel][offset] = stepHostOutput[channel][0];
                stepHostOutput[channel][0] = 0;
            }
        }
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public int voices() {
        return voices.length;
    }

    @Override
    public int voices(Input input) {
        return mixers[inputIndex.of(input.name())].width;
    }

    @Override
    public Block voice(int voice) {
        return voices[voice];
    }

    @Override
    public float[][] read(Input input) {
        return reads[inputIndex.of(input.name())];
    }

    @Override
    public float[][] write(Output output) {
        return writes[outputIndex.of(output.name())];
    }

    @Override
    public boolean isConstant(Input input, int voice) {
        return frames == 1 || mixers[inputIndex.of(input.name())].isConstant(voice);
    }

    @Override
    public long awake() {
        return awake;
    }

    @Override
    public long constant(Input input) {
        return VoiceSets.all(voices.length)
                & (frames == 1 ? VoiceSets.EVERY : mixers[inputIndex.of(input.name())].constant());
    }

    @Override
    public long silent(Input input) {
        return mixers[inputIndex.of(input.name())].silent();
    }

    @Override
    public void silence(Output output, long silentVoices) {
        if (stepping || isPart) {
            PolyBlock.super.silence(output, silentVoices);
        } else {
            signals[outputIndex.of(output.name())].silence(silentVoices);
        }
    }

    @Override
    public boolean isConnected(Input input) {
        return voices(input) > 0;
    }

    @Override
    public boolean isUsed(Output output) {
        return signals[outputIndex.of(output.name())].used;
    }

    @Override
    public boolean repeat(Output[] outputs) {
        for (Output output : outputs) {
            Signal signal = signals[outputIndex.of(output.name())];
            if (stepping || (signal.used && !signal.isStillFor(frames))) {
                return false;
            }
        }
        for (Output output : outputs) {
            signals[outputIndex.of(output.name())].repeat();
        }
        return true;
    }

    @Override
    public boolean hasDrumKeys() {
        return host.hasDrumKeys;
    }

    @Override
    public MidiEvents midi() {
        return this;
    }

    @Override
    public float[] hostInput(int channel) {
        if (!stepping) {
            return host.input[channel];
        }
        stepInput[channel][0] = host.input[channel][offset];
        return stepInput[channel];
    }

    @Override
    public float[] hostOutput(int channel) {
        hasHostOutput = true;
        return stepping ? stepHostOutput[channel] : hostOutput[channel];
    }

    @Override
    public int count() {
        return endEvent - firstEvent;
    }

    @Override
    public int frame(int index) {
        return host.frame(firstEvent + index) - offset;
    }

    @Override
    public int status(int index) {
        return host.status(firstEvent + index);
    }

    @Override
    public int data1(int index) {
        return host.data1(firstEvent + index);
    }

    @Override
    public int data2(int index) {
        return host.data2(firstEvent + index);
    }

    @Override
    public int source(int index) {
        return host.source(firstEvent + index);
    }

    private final class Voice implements Block {
        private final int voice;

        Voice(int voice) {
            this.voice = voice;
        }

        @Override
        public int frames() {
            return frames;
        }

        @Override
        public float[] read(Input input) {
            return NodeBlock.this.read(input)[voice];
        }

        @Override
        public float[] write(Output output) {
            return NodeBlock.this.write(output)[voice];
        }

        @Override
        public boolean isConstant(Input input) {
            return NodeBlock.this.isConstant(input, voice);
        }

        @Override
        public boolean isConnected(Input input) {
            return NodeBlock.this.isConnected(input);
        }

        @Override
        public boolean isUsed(Output output) {
            return NodeBlock.this.isUsed(output);
        }
    }
}

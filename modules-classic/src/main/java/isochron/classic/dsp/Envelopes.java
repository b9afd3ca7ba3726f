package isochron.classic.dsp;

import static isochron.api.dsp.VoiceSets.first;
import static isochron.api.dsp.VoiceSets.has;
import static isochron.api.dsp.VoiceSets.rest;

import isochron.api.Input;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Setup;
import java.util.stream.Stream;

/** An {@link Envelope} for each voice, played by the inputs that are declared here. */
public final class Envelopes extends VoiceBank<Envelope> {
    public static final Input GATE = Input.gate("gate").help("Opening starts the attack, closing the release");
    public static final Input RETRIGGER =
            Input.gate("retrigger").help("Starts the attack again while the gate is open");
    public static final Input ATTACK = Knobs.seconds("attack", 20, 0.005).help("The time to reach the peak");
    public static final Input DECAY = Knobs.seconds("decay", 20, 0.3).help("The time from the peak to the sustain");
    public static final Input SUSTAIN =
            Input.knob("sustain", 0, 1).startingAt(0.7).help("The part of the peak that stays while the gate is open");
    public static final Input RELEASE =
            Knobs.seconds("release", 20, 0.3).help("The time to reach zero once the gate has closed");
    public static final Input PEAK =
            Input.knob("peak", 0, 1).startingAt(1).help("The height, read as each attack starts: for velocity");

    private final Output output;

    /** The levels go to {@code output}. */
    public Envelopes(Setup setup, Output output) {
        super(Stream.generate(() -> new Envelope(setup.sampleRate()))
                .limit(setup.voices())
                .toArray(Envelope[]::new));
        this.output = output;
    }

    @Override
    protected void process(PolyBlock block, long set, int share) {
        block.silence(output, set & ~write(block, set));
    }

    /** Writes the levels of a set of voices, but for those that are known to stay at zero. Gives those that it wrote. */
    public long write(PolyBlock block, long set) {
        float[][] gate = block.read(GATE);
        float[][] retrigger = block.read(RETRIGGER);
        float[][] attack = block.read(ATTACK);
        float[][] decay = block.read(DECAY);
        float[][] sustain = block.read(SUSTAIN);
        float[][] release = block.read(RELEASE);
        float[][] peak = block.read(PEAK);
        float[][] out = block.write(output);
        int frames = block.frames();
        long sounding = set;
        for (long left = set & block.silent(GATE); left != 0; left = rest(left)) {
            if (voices[first(left)].isIdle()) {
                voices[first(left)].skip(frames);
                sounding ^= Long.lowestOneBit(left);
            }
        }
        long steady = block.constant(GATE)
                & block.constant(RETRIGGER)
                & block.constant(ATTACK)
                & block.constant(DECAY)
                & block.constant(SUSTAIN)
                & block.constant(RELEASE);
        for (long left = sounding; left != 0; left = rest(left)) {
            int v = first(left);
            Envelope envelope = voices[v];
            for (int i = 0; i < frames; ) {
                envelope.follow(gate[v][i], retrigger[v][i], peak[v][i]);
                float[] time = envelope.timeOfStage(attack, decay, release)[v];
                int end = has(steady, v) ? frames : nextChange(gate[v], retrigger[v], time, sustain[v], i, frames);
                i = envelope.write(out[v], i, end, time[i], sustain[v][i]);
            }
        }
        return sounding;
    }

    @Override
    public boolean maySleep(int voice) {
        return voices[voice].isIdle();
    }

    @Override
    public void wake(int voice, long missedFrames) {
        voices[voice].skip(missedFrames);
    }

    @Override
    public void reset() {
        for (Envelope envelope : voices) {
            envelope.reset();
        }
    }

    private static int nextChange(float[] a, float[] b, float[] c, float[] d, int from, int to) {
        int i = from + 1;
        while (i < to && a[i] == a[from] && b[i] == b[from] && c[i] == c[from] && d[i] == d[from]) {
            i++;
        }
        return i;
    }
}

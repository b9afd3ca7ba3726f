package isochron.nonlinear.orbit;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.VoiceProcessor;
import isochron.nonlinear.wavetable.Playhead;
import java.util.List;
import java.util.function.Supplier;

/**
 * One voice of {@link Orbit}. A parameter that moves is followed through a grid of tables; once it has stood still for
 * a moment, the voice fades to the table of its exact value.
 */
final class OrbitVoice implements VoiceProcessor {
    /** Long enough that a turning knob, or a controller that moves in steps, counts as moving. */
    private static final double STILL_SECONDS = 0.05;

    /** Short enough to keep up with the attack of an envelope. */
    private static final double FADE_SECONDS = 0.003;

    private final Input[] inputs;
    private final float[][] frames;
    private final float[] parameters;
    private final int[] framesUntilStill;
    private final int stillFrames;
    private final int fadeFrames;
    private final Playhead head;
    private WavetableBlend heard;
    private WavetableBlend leaving;
    private int framesLeftToFade;
    private int moving;
    private boolean settled = true;

    /** The blends start at {@code parameters}. */
    OrbitVoice(List<Input> inputs, float[] parameters, Supplier<WavetableBlend> blends, double sampleRate) {
        this.inputs = inputs.toArray(Input[]::new);
        this.parameters = parameters.clone();
        frames = new float[parameters.length][];
        framesUntilStill = new int[parameters.length];
        stillFrames = (int) Math.ceil(STILL_SECONDS * sampleRate);
        fadeFrames = (int) Math.ceil(FADE_SECONDS * sampleRate);
        head = new Playhead(sampleRate);
        heard = blends.get();
        leaving = blends.get();
    }

    @Override
    public void process(Block block) {
        float[] out = block.write(Orbit.OUT);
        float[] ac = block.write(Orbit.AC);
        head.open(block);
        for (int axis = 0; axis < inputs.length; axis++) {
            frames[axis] = block.read(inputs[axis]);
        }
        for (int i = 0; i < block.frames(); i++) {
            watch(i);
            if (moving != 0 || !settled) {
                follow();
            }
            head.advance(i, 0, 1);
            float wave = heard.at(head);
            float mean = heard.mean();
            if (framesLeftToFade > 0) {
                float fraction = (float) framesLeftToFade-- / fadeFrames;
                wave += fraction * (leaving.at(head) - wave);
                mean += fraction * (leaving.mean() - mean);
            }
            ac[i] = wave;
            out[i] = wave + mean;
        }
    }

    @Override
    public void wake(long missedFrames) {
        head.skip(missedFrames);
    }

    @Override
    public void takeOver(VoiceProcessor previous) {
        if (previous instanceof OrbitVoice old) {
            head.takeOver(old.head);
        }
    }

    /** For the card, which may see it a little late. */
    boolean isSilent() {
        return heard.isSilent();
    }

    private void watch(int frame) {
        for (int axis = 0; axis < parameters.length; axis++) {
            if (frames[axis][frame] != parameters[axis]) {
                parameters[axis] = frames[axis][frame];
                framesUntilStill[axis] = stillFrames;
                moving |= 1 << axis;
                settled = false;
            } else if (framesUntilStill[axis] > 0 && --framesUntilStill[axis] == 0) {
                moving &= ~(1 << axis);
                settled = false;
            }
        }
    }

    private void follow() {
        heard.follow(parameters);
        if (framesLeftToFade > 0) {
            leaving.follow(parameters);
        } else if (heard.suits(parameters, moving)) {
            settled = true;
        } else if (leaving.restart(parameters, moving)) {
            WavetableBlend next = leaving;
            leaving = heard;
            heard = next;
            framesLeftToFade = fadeFrames;
        }
    }
}

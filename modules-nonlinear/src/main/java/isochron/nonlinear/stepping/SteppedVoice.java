package isochron.nonlinear.stepping;

import isochron.api.Block;
import isochron.api.Input;
import isochron.api.Output;
import isochron.api.Part;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Edge;
import isochron.api.dsp.Signals;
import java.util.Arrays;
import java.util.List;

/**
 * A voice that moves in steps of its own {@link StepClock}. A subclass says what one step does; this class reads the inputs
 * at the time of each step, and resamples the outputs. The first step, and the first after a reset, gives the start.
 */
public abstract class SteppedVoice implements VoiceProcessor {
    private static final Input RESET = Input.gate("reset").help("Goes back to the start");

    /** The inputs that this class reads, for the spec. */
    public static final List<Part> INPUTS = List.of(Input.FREQ, Input.PITCH, RESET);

    /** All that the system remembers. It is kept when a setting changes. */
    protected final double[] state;

    private final StepClock clock;
    private final Edge resets = new Edge();
    private final SteppedInput freq = new SteppedInput(Input.FREQ);
    private final SteppedInput pitch = new SteppedInput(Input.PITCH);
    private SteppedInput[] steppedInputs = {freq, pitch};
    private SteppedOutput[] steppedOutputs = {};
    private boolean starting = true;

    /** The time since the last step, in steps. */
    private double age;

    protected SteppedVoice(StepClock clock, int stateSize) {
        this.clock = clock;
        this.state = new double[stateSize];
        this.age = 1 - clock.stepsPerFrame();
    }

    /** A phase in cycles, brought into 0..1. */
    public static double wrap(double cycles) {
        return cycles - Math.floor(cycles);
    }

    /** Sets {@link #state}, which is all zeros, to the start. */
    protected void start() {}

    /** Takes one step, in which an oscillator at the voice's frequency would turn by so many cycles. */
    protected abstract void step(double cycles);

    /**
     * Advances {@link #state} over steps that the voice has slept through, in each of which an oscillator at its frequency would
     * turn by so many cycles. Where feedback leaves no formula for that, the voice goes on from where it stopped.
     */
    protected void skip(double cycles, double steps) {}

    /** Puts one value into each output. */
    protected abstract void emit();

    /** Declares an input. For constructors only. */
    protected final SteppedInput steppedInput(Input input) {
        steppedInputs = with(steppedInputs, new SteppedInput(input));
        return steppedInputs[steppedInputs.length - 1];
    }

    /** Declares an output that is filtered. For constructors only. */
    protected final SteppedOutput steppedOutput(Output output) {
        steppedOutputs = with(steppedOutputs, new SteppedOutput(output, clock, false));
        return steppedOutputs[steppedOutputs.length - 1];
    }

    /** Declares an output that wraps at 1. For constructors only. */
    protected final SteppedOutput phaseOutput(Output output) {
        steppedOutputs = with(steppedOutputs, new SteppedOutput(output, clock, true));
        return steppedOutputs[steppedOutputs.length - 1];
    }

    @Override
    public final void process(Block block) {
        float[] reset = block.read(RESET);
        for (SteppedInput steppedInput : steppedInputs) {
            steppedInput.open(block);
        }
        for (SteppedOutput steppedOutput : steppedOutputs) {
            steppedOutput.open(block);
        }
        for (int frame = 0; frame < block.frames(); frame++) {
            starting |= resets.rises(reset[frame]);
            age += clock.stepsPerFrame();
            while (age >= 1) {
                age -= 1;
                tick(frame, age / clock.stepsPerFrame());
            }
            for (SteppedOutput steppedOutput : steppedOutputs) {
                steppedOutput.write(frame, Math.max(0, age));
            }
        }
        for (SteppedInput steppedInput : steppedInputs) {
            steppedInput.close(block.frames() - 1);
        }
    }

    /** The last of the missed steps are really taken, to fill the outputs' filters. */
    @Override
    public final void wake(long missedFrames) {
        age += (double) missedFrames * clock.stepsPerFrame();
        double steps = Math.floor(age);
        age -= steps;
        int taken = (int) Math.min(steps, clock.taps());
        skip(cyclesPerStep(), steps - taken);
        for (int i = 0; i < taken; i++) {
            step(cyclesPerStep());
            emit();
        }
    }

    @Override
    public final void reset() {
        starting = true;
        for (SteppedOutput steppedOutput : steppedOutputs) {
            steppedOutput.clear();
        }
    }

    @Override
    public final void takeOver(VoiceProcessor previous) {
        if (previous instanceof SteppedVoice old && old.getClass() == getClass()) {
            System.arraycopy(old.state, 0, state, 0, Math.min(state.length, old.state.length));
            starting = old.starting;
            if (old.clock.hz() == clock.hz()) {
                age = old.age;
            }
            if (old.resets.isOpen()) {
                resets.rises(1);
            }
            for (int i = 0; i < Math.min(steppedInputs.length, old.steppedInputs.length); i++) {
                steppedInputs[i].takeOver(old.steppedInputs[i]);
            }
            for (int i = 0; i < Math.min(steppedOutputs.length, old.steppedOutputs.length); i++) {
                steppedOutputs[i].takeOver(old.steppedOutputs[i]);
            }
        }
    }

    private void tick(int frame, double early) {
        for (SteppedInput steppedInput : steppedInputs) {
            steppedInput.seek(frame, early);
        }
        if (starting) {
            starting = false;
            Arrays.fill(state, 0);
            start();
        } else {
            step(cyclesPerStep());
        }
        emit();
    }

    private double cyclesPerStep() {
        return Signals.hertz(freq.value(), pitch.value()) / clock.hz();
    }

    private static <T> T[] with(T[] items, T item) {
        T[] longer = Arrays.copyOf(items, items.length + 1);
        longer[items.length] = item;
        return longer;
    }
}

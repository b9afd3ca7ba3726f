package isochron.dynamics.kernel;

import org.jspecify.annotations.Nullable;

/** Where a bank's samples go. Buffers that are null are not wanted. */
final class OutputBuffers {
    float @Nullable [][] out;
    float @Nullable [][] ac;
    private final StateScales scales;
    private final Lanes lanes;
    private final int firstBuffer;
    private final int count;
    private final float[] @Nullable [][] states;
    /** A bit for each state that is wanted. */
    private int wantedStates;

    OutputBuffers(Kernel kernel, Lanes lanes, int firstBuffer, int count) {
        this.scales = kernel.scales;
        this.lanes = lanes;
        this.firstBuffer = firstBuffer;
        this.count = count;
        states = new float[kernel.system.ownStates()][][];
    }

    void sendState(int variable, float @Nullable [][] buffers) {
        states[variable] = buffers;
        wantedStates = buffers == null ? wantedStates & ~(1 << variable) : wantedStates | 1 << variable;
    }

    /** The buffer of the bank's first oscillator. */
    float @Nullable [] firstOf(float @Nullable [][] buffers) {
        return buffers == null ? null : buffers[firstBuffer];
    }

    void writeSound(int frame) {
        if (out != null) {
            lanes.write(Slots.OUT, out, firstBuffer, frame);
        }
        if (ac != null) {
            lanes.write(Slots.AC, ac, firstBuffer, frame);
        }
    }

    void writeStates(int frame) {
        for (int wanted = wantedStates; wanted != 0; wanted &= wanted - 1) {
            int variable = Integer.numberOfTrailingZeros(wanted);
            for (int lane = 0; lane < count; lane++) {
                writeState(variable, lane, frame, lanes.get(Slots.state(variable), lane));
            }
        }
    }

    boolean wantsState(int variable) {
        return states[variable] != null;
    }

    /** A state that has escaped reads as zero until it is reset. */
    void writeState(int variable, int lane, int frame, float value) {
        float[][] buffers = states[variable];
        if (buffers != null) {
            buffers[firstBuffer + lane][frame] = scales.admits(variable, value) ? value : 0;
        }
    }
}

package isochron.dynamics.kernel;

import org.jspecify.annotations.Nullable;

/** Where a bank's samples go. Rows that are null are not wanted. */
final class OutputBuffers {
    float @Nullable [][] out;
    float @Nullable [][] ac;
    private final StateScales scales;
    private final Lanes lanes;
    private final int firstRow;
    private final int count;
    private final float[] @Nullable [][] states;
    /** A bit for each state that is wanted. */
    private int wantedStates;

    OutputBuffers(Kernel kernel, Lanes lanes, int firstRow, int count) {
        this.scales = kernel.scales;
        this.lanes = lanes;
        this.firstRow = firstRow;
        this.count = count;
        states = new float[kernel.system.ownStates()][][];
    }

    void sendState(int variable, float @Nullable [][] rows) {
        states[variable] = rows;
        wantedStates = rows == null ? wantedStates & ~(1 << variable) : wantedStates | 1 << variable;
    }

    /** The row of the bank's first oscillator. */
    float @Nullable [] firstOf(float @Nullable [][] rows) {
        return rows == null ? null : rows[firstRow];
    }

    void writeSound(int frame) {
        if (out != null) {
            lanes.write(Slots.OUT, out, firstRow, frame);
        }
        if (ac != null) {
            lanes.write(Slots.AC, ac, firstRow, frame);
        }
    }

    void writeStates(int frame) {
        for (int wanted = wantedStates; wanted != 0; wanted &= wanted - 1) {
            writeState(Integer.numberOfTrailingZeros(wanted), frame);
        }
    }

    /** A state that has escaped reads as zero until it is reset. */
    private void writeState(int variable, int frame) {
        float[][] rows = states[variable];
        for (int lane = 0; rows != null && lane < count; lane++) {
            float value = lanes.get(Slots.state(variable), lane);
            rows[firstRow + lane][frame] = scales.admits(variable, value) ? value : 0;
        }
    }
}

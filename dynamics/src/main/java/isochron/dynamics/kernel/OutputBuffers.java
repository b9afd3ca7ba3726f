package isochron.dynamics.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a bank's samples go, by way of {@link Tile}s. Buffers that are null are not wanted. */
final class OutputBuffers {
    /** A held sound below this is silence: -120 dB. */
    private static final float SILENCE = 1e-6f;

    float @Nullable [][] out;
    float @Nullable [][] ac;

    private final StateScales scales;
    private final Lanes lanes;
    private final int firstBuffer;
    private final float[] @Nullable [][] states;
    private final Tile outTile;
    private final Tile acTile;
    private final Tile[] stateTiles;

    /** A bit for each state that is wanted. */
    private int wantedStates;

    OutputBuffers(Kernel kernel, Lanes lanes, int firstBuffer) {
        this.scales = kernel.scales;
        this.lanes = lanes;
        this.firstBuffer = firstBuffer;
        states = new float[kernel.system.ownStates()][][];
        outTile = new Tile(lanes, firstBuffer);
        acTile = new Tile(lanes, firstBuffer);
        stateTiles = new Tile[states.length];
        Arrays.setAll(stateTiles, i -> new Tile(lanes, firstBuffer));
    }

    void sendState(int variable, float @Nullable [][] buffers) {
        states[variable] = buffers;
        wantedStates = buffers == null ? wantedStates & ~(1 << variable) : wantedStates | 1 << variable;
    }

    boolean wantsStates() {
        return wantedStates != 0;
    }

    boolean wantsState(int variable) {
        return states[variable] != null;
    }

    /** Takes a frame of the sound from the slots. */
    void takeSound(int frame) {
        if (out != null) {
            lanes.write(Slots.OUT, outTile, frame);
        }
        if (ac != null) {
            lanes.write(Slots.AC, acTile, frame);
        }
    }

    /** Takes a frame of the states from the slots. */
    void takeStates(int frame) {
        for (int wanted = wantedStates; wanted != 0; wanted &= wanted - 1) {
            int variable = Integer.numberOfTrailingZeros(wanted);
            lanes.write(Slots.state(variable), stateTiles[variable], frame);
        }
    }

    /** Takes one state of one oscillator from elsewhere. */
    void takeState(int variable, int lane, int frame, float value) {
        Tile tile = stateTiles[variable];
        tile.samples[tile.index(lanes.placeOf(lane), frame)] = value;
    }

    /** Writes the frames that have been taken to the buffers. */
    void flush(int from, int to) {
        if (out != null) {
            outTile.scatter(out, from, to, Float.POSITIVE_INFINITY);
        }
        if (ac != null) {
            acTile.scatter(ac, from, to, Float.POSITIVE_INFINITY);
        }
        for (int wanted = wantedStates; wanted != 0; wanted &= wanted - 1) {
            int variable = Integer.numberOfTrailingZeros(wanted);
            float[][] buffers = states[variable];
            if (buffers != null) {
                // A state that has escaped reads as zero until it is reset.
                stateTiles[variable].scatter(buffers, from, to, scales.bound(variable));
            }
        }
    }

    /** Whether the sound that a suspended oscillator holds is zero. */
    boolean isSilent(int lane) {
        return heldSound(Slots.OUT, lane) == 0 && heldSound(Slots.AC, lane) == 0;
    }

    /** Writes some frames of the sound that a suspended oscillator holds. */
    void holdSound(int lane, int from, int to) {
        fill(out, lane, from, to, heldSound(Slots.OUT, lane));
        fill(ac, lane, from, to, heldSound(Slots.AC, lane));
    }

    /** The same for its states. */
    void holdStates(int lane, int from, int to) {
        for (int variable = 0; wantedStates >>> variable != 0; variable++) {
            fill(states[variable], lane, from, to, lanes.get(Slots.state(variable), lane));
        }
    }

    private float heldSound(int slot, int lane) {
        float value = lanes.get(slot, lane);
        return Math.abs(value) < SILENCE ? 0 : value;
    }

    private void fill(float @Nullable [][] buffers, int lane, int from, int to, float value) {
        if (buffers != null) {
            Arrays.fill(buffers[firstBuffer + lane], from, to, value);
        }
    }
}

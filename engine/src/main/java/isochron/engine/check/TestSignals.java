package isochron.engine.check;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.api.dsp.Signals;

/** The signals with which a module is tried. Each is a function of the frame alone, so any block size gives the same. */
final class TestSignals {
    /** A prime, so that no stretch lines up with a block. */
    private static final int STRETCH_FRAMES = 1009;

    private TestSignals() {}

    /** What a musician might send: tones, gates, notes, and knobs that rest and move by turns, differently in each voice. */
    static double ordinary(Input input, int voice, long frame) {
        long stretch = frame / STRETCH_FRAMES;
        double wave = Signals.sinCycles(frame * (0.0031 + 0.0007 * voice) + chance(input, voice, 0));
        if (input.kind() == SignalKind.GATE) {
            return (frame + 131L * voice + (long) (500 * chance(input, 0, 0))) / 700 % 2 == 0 ? 0 : 1;
        } else if (input.kind() == SignalKind.PITCH) {
            return Math.rint(24 * chance(input, voice, stretch) - 12) / 12;
        } else if (!input.hasKnob()) {
            return 0.5 * wave;
        }
        double offset = 0.02 * (chance(input, voice, 1) - 0.5) + (stretch % 2 == 0 ? 0 : 0.01 * wave);
        return input.valueAt(input.positionOf(input.initial()) + offset);
    }

    /** Limits, zero, tiny values, jumps from limit to limit at every sample, and noise over the whole range. */
    static double extreme(Input input, int voice, long frame) {
        long stretch = frame / (STRETCH_FRAMES / 4);
        double noise = chance(input, voice, ~frame);
        return switch ((int) (8 * chance(input, voice, stretch))) {
            case 0 -> input.lowerLimit();
            case 1 -> input.upperLimit();
            case 2 -> 0;
            case 3 -> Float.MIN_VALUE;
            case 4 -> frame % 2 == 0 ? input.lowerLimit() : input.upperLimit();
            case 5 -> input.valueAt(noise);
            case 6 -> input.lowerLimit() + noise * (input.upperLimit() - input.lowerLimit());
            default -> input.initial();
        };
    }

    /** A hash as a number from 0 to 1. */
    private static double chance(Input input, int voice, long index) {
        long bits = (input.name().hashCode() * 64L + voice) * 0x9E3779B97F4A7C15L + index;
        for (int round = 0; round < 3; round++) {
            bits = (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
        }
        return (bits >>> 11) * 0x1p-53;
    }
}

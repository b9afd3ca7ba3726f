package isochron.classic.dsp;

import isochron.api.Input;

/** Kinds of knob that many modules have. */
public final class Knobs {
    private Knobs() {}

    /** A time from a millisecond to {@code maxSeconds}. Cables and typed values may take it from zero to an hour. */
    public static Input seconds(String name, double maxSeconds, double initialSeconds) {
        return Input.knob(name, 0.001, maxSeconds)
                .limitedTo(0, 3600)
                .startingAt(initialSeconds)
                .exponential()
                .unit("s");
    }

    /** A gain that starts at 1. Cables and typed values may take it beyond {@code max}, but not below zero. */
    public static Input gain(String name, double max) {
        return Input.knob(name, 0, max).limitedTo(0, Input.UNLIMITED).startingAt(1);
    }

    /** The balance of an effect. */
    public static Input mix(double initial) {
        return Input.knob("mix", 0, 1).startingAt(initial).help("From the dry signal alone to the effect alone");
    }
}

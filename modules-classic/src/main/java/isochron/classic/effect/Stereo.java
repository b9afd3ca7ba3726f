package isochron.classic.effect;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;

/** The ports of an effect that takes mono or stereo, and gives stereo. */
final class Stereo {
    static final Input IN = Input.audio("in").help("A mono sound, which goes to both sides");
    static final Input LEFT_IN = Input.audio("left").help("The left of a stereo sound");
    static final Input RIGHT_IN = Input.audio("right").help("The right of a stereo sound");
    static final Output LEFT = Output.audio("left").help("The left side");
    static final Output RIGHT = Output.audio("right").help("The right side");

    private Stereo() {}

    /** Adds the ports, and their ways round a bypass. */
    static ModuleSpec ports(ModuleSpec spec) {
        return spec.with(IN, LEFT_IN, RIGHT_IN, LEFT, RIGHT)
                .bypass(IN, LEFT)
                .bypass(IN, RIGHT)
                .bypass(LEFT_IN, LEFT)
                .bypass(RIGHT_IN, RIGHT);
    }
}

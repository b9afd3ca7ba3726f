package isochron.nonlinear.phases;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Sleep;
import isochron.nonlinear.stepping.SteppedVoice;

/** What the coupled phases share. They keep phases in cycles, where the equations have radians. */
final class Phases {
    static final double CYCLES_PER_RADIAN = 1 / (2 * Math.PI);

    /** The systems in continuous time take two steps a sample, so that their sidebands have room before they alias. */
    static final int OVERSAMPLING = 2;

    private Phases() {}

    static ModuleSpec spec(String type, String name) {
        return ModuleSpec.named("nonlinear." + type, name)
                .in(Category.PHASES)
                .citing("Risto Holopainen, notes on nonlinear oscillators (2020)")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(SteppedVoice.INPUTS);
    }

    /** A frequency as a multiple of the voice's. */
    static Input ratio(String name, double initial) {
        return Input.knob(name, 0.125, 16).exponential().limitedTo(-64, 64).startingAt(initial);
    }
}

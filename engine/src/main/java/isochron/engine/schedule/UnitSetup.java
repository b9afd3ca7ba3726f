package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.engine.patch.PatchModule;

/** The setup of one module. It keeps no reference to the circuit, since a processor may keep it. */
record UnitSetup(PatchModule module, long seed, int voices, Timing timing) implements Setup {
    @Override
    public Settings settings() {
        return module.settings();
    }

    @Override
    public double sampleRate() {
        return timing.sampleRate();
    }

    @Override
    public int maxFrames() {
        return timing.blockFrames();
    }

    @Override
    public boolean isLive() {
        return timing.isLive();
    }

    @Override
    public double knob(Input input) {
        return Signals.clamp(rawKnob(module, input), input.lowerLimit(), input.upperLimit());
    }

    /** A knob beyond its limits counts in full, since cables may bring the sum back within them. */
    static float rawKnob(PatchModule module, Input input) {
        float value = (float) module.knob(input);
        return Float.isFinite(value) ? value : (float) input.initial();
    }
}

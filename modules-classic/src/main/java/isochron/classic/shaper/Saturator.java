package isochron.classic.shaper;

import static isochron.classic.shaper.Oversampled.BIAS;
import static isochron.classic.shaper.Oversampled.IN;
import static isochron.classic.shaper.Oversampled.OUT;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;

/** Soft clipping, oversampled, and averaged over each step to weaken the aliases that are left. */
public final class Saturator implements ModuleType {
    private static final Input DRIVE = Input.knob("drive", 0.25, 20)
            .limitedTo(0, 100)
            .startingAt(2)
            .exponential()
            .help("Gain before clipping");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.saturator", "Saturator")
                .in(Category.SHAPERS)
                .describedAs("Rounds off the peaks of a wave, from a little warmth to fuzz.")
                .withEquations("out = f(drive * in + bias) - f(bias)\nf(x) = x / sqrt(1 + x^2)")
                .tagged("distortion", "overdrive", "soft clip", "fuzz")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, DRIVE, BIAS, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Oversampled.shaper(setup, DRIVE, Saturator::meanOver);
    }

    /** The rise of the integral sqrt(1 + x²) over the rise of x, in a form that holds when the two ends meet. */
    private static double meanOver(double before, double now) {
        return (before + now) / (Math.sqrt(1 + before * before) + Math.sqrt(1 + now * now));
    }
}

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
import isochron.api.dsp.Signals;

/** Folds a signal back on itself along a sine, whose harmonics end soon enough for oversampling to hold them all. */
public final class Wavefolder implements ModuleType {
    private static final Input DRIVE =
            Input.knob("drive", 0, 10).startingAt(2).help("Gain before folding. Above 1, a full-scale wave folds");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.wavefolder", "Wavefolder")
                .in(Category.SHAPERS)
                .describedAs("Folds the peaks of a wave back on themselves: the more drive, the brighter and hollower.")
                .withEquations("out = f(drive * in + bias) - f(bias)\nf(x) = sin(pi/2 * x)")
                .tagged("fold", "west coast", "timbre", "distortion")
                .sleeping(Sleep.WHEN_UNHEARD)
                .with(IN, DRIVE, BIAS, OUT)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Oversampled.shaper(setup, DRIVE, (before, now) -> Signals.sinCycles(0.25 * now));
    }
}

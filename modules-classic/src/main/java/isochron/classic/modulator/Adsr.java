package isochron.classic.modulator;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.classic.dsp.EnvelopeGraph;
import isochron.classic.dsp.Envelopes;

/** {@link Envelopes} as a module. */
public final class Adsr implements ModuleType {
    private static final Output OUT = Output.control("out").help("The envelope, from 0 to the peak");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.adsr", "Envelope")
                .in(Category.MODULATORS)
                .describedAs("Shapes a note: attack, decay, sustain and release, each in exactly the time that is set.")
                .withEquations("""
                        out = goal + (start - goal) * (e^(-c t/T) - e^-c) / (1 - e^-c)
                        c = 1 in the attack, and ln 1000 in the decay and the release""")
                .tagged("adsr", "eg", "contour")
                .with(Envelopes.GATE, Envelopes.RETRIGGER, Envelopes.ATTACK, Envelopes.DECAY)
                .with(Envelopes.SUSTAIN, Envelopes.RELEASE, Envelopes.PEAK, OUT)
                .with(new Display.Curve("envelope", EnvelopeGraph::graph))
                .bypass(Envelopes.GATE, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return new Envelopes(setup, OUT);
    }
}

package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.classic.dsp.Envelopes;
import isochron.classic.dsp.Knobs;

/** A sine with its own envelope and feedback: the building block of Chowning's FM, in its phase-modulated form. */
public final class FmOperator implements ModuleType {
    static final Input RATIO = Input.knob("ratio", 0.125, 32)
            .limitedTo(0, 1000)
            .startingAt(1)
            .exponential()
            .help("Multiplies the frequency. Whole numbers give harmonic sounds, others bells");
    static final Input PM = Input.audio("pm").unit("cycles").help("Added to the phase: cable other operators here");
    static final Input FEEDBACK =
            Input.knob("feedback", 0, 2).unit("rad").help("Modulates itself: toward a saw at 1, and noise beyond");
    static final Input LEVEL =
            Knobs.gain("level", 1).help("The amplitude. Into another operator's pm, 1 is an index of 2 pi");
    static final Input GATE = Envelopes.GATE.help("Plays the envelope. Without a cable, the operator drones");
    static final Output OUT = Output.OUT.help("The sine, under its envelope");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.operator", "FM operator")
                .in(Category.OSCILLATORS)
                .describedAs(
                        "A sine with a ratio, feedback and its own envelope. Chain a few for keys, bells and basses.")
                .withEquations("""
                        phase' = freq * ratio * 2^pitch
                        y = envelope * sin(2 pi (phase + pm) + feedback * y)
                        out = level * y""")
                .tagged("fm", "pm", "dx", "sine", "carrier", "modulator")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(PITCH, GATE, PM, FREQ, RATIO, LEVEL, FEEDBACK)
                .with(Envelopes.ATTACK, Envelopes.DECAY, Envelopes.SUSTAIN, Envelopes.RELEASE, Envelopes.PEAK)
                .with(Envelopes.RETRIGGER, OUT)
                .silentUntil(GATE);
    }

    @Override
    public Processor create(Setup setup) {
        return new OperatorBank(setup);
    }
}

package isochron.nonlinear.phases;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import java.util.List;

/** Two or three FM pairs whose modulators modulate one another in a ring. */
public final class FmRing implements ModuleType {
    private static final Setting.Count PAIRS = Setting.count("pairs", 2, 3).help("The dual or the triple system");
    private static final Input J = depth("J", 8, 1.5, "How far each modulator bends its carrier");
    private static final Input K = depth("K", 4, 0, "How hard the two phases of a pair pull together");
    private static final Input M = depth("M", 8, 0.2, "How far each modulator is bent by the next");
    private static final Output OUT = Output.OUT.help("The mean of the carriers");
    private static final List<Pair> ALL_PAIRS = List.of(Pair.of(1, 1, 2), Pair.of(2, 2, 3), Pair.of(3, 4, 7));

    private record Pair(Input carrier, Input modulator, Output out) {
        static Pair of(int number, double carrier, double modulator) {
            return new Pair(
                    Phases.ratio("carrier" + number, carrier).help("Frequency of phi, as a multiple of the pitch"),
                    Phases.ratio("modulator" + number, modulator)
                            .help("Frequency of theta, as a multiple of the pitch"),
                    Output.audio("out" + number).help("One carrier, sin phi"));
        }
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        ModuleSpec spec = Phases.spec("fm-ring", "FM ring")
                .describedAs("FM pairs whose modulators chase one another round a ring: an organ at rest, and gongs,"
                        + " swarms and noise as the couplings rise.")
                .withEquations("""
                        phi_i' = omega (carrier_i + J sin theta_i - K sin(phi_i - theta_i))
                        theta_i' = omega (modulator_i + M sin theta_(i+1) - K sin(theta_i - phi_i))""")
                .tagged("fm", "dual", "triple", "chaos")
                .with(J, K, M, PAIRS, OUT);
        for (Pair pair : ALL_PAIRS.subList(0, settings.get(PAIRS))) {
            spec = spec.with(pair.carrier(), pair.modulator(), pair.out());
        }
        return spec.with(
                new Display.Portrait(ALL_PAIRS.get(0).out(), ALL_PAIRS.get(1).out()));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.oversampling(Phases.OVERSAMPLING, setup);
        return Processor.perVoice(() -> new Voice(clock, setup.get(PAIRS)));
    }

    private static Input depth(String name, double max, double initial, String help) {
        return Input.knob(name, 0, max).limitedTo(-32, 32).startingAt(initial).help(help);
    }

    /** Pair i has phi at 2i and theta at 2i + 1. */
    private static final class Voice extends PhaseFlowVoice {
        private final SteppedInput index = steppedInput(J);
        private final SteppedInput coupling = steppedInput(K);
        private final SteppedInput ring = steppedInput(M);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedInput[] ratios;
        private final SteppedOutput[] carriers;

        Voice(StepClock clock, int pairs) {
            super(clock, 2 * pairs);
            ratios = new SteppedInput[2 * pairs];
            carriers = new SteppedOutput[pairs];
            for (int i = 0; i < pairs; i++) {
                ratios[2 * i] = steppedInput(ALL_PAIRS.get(i).carrier());
                ratios[2 * i + 1] = steppedInput(ALL_PAIRS.get(i).modulator());
                carriers[i] = steppedOutput(ALL_PAIRS.get(i).out());
            }
        }

        @Override
        void speeds(double[] phases, double[] into) {
            double first = Sine.sin(phases[1]);
            double next = first;
            for (int phi = phases.length - 2; phi >= 0; phi -= 2) {
                int theta = phi + 1;
                double modulator = phi == 0 ? first : Sine.sin(phases[theta]);
                double pull = coupling.value() * Sine.sin(phases[phi] - phases[theta]);
                into[phi] = ratios[phi].value() + index.value() * modulator - pull;
                into[theta] = ratios[theta].value() + ring.value() * next + pull;
                next = modulator;
            }
        }

        @Override
        protected void emit() {
            double sum = 0;
            for (int i = 0; i < carriers.length; i++) {
                double carrier = Sine.sin(state[2 * i]);
                carriers[i].put(carrier);
                sum += carrier;
            }
            out.put(sum / carriers.length);
        }
    }
}

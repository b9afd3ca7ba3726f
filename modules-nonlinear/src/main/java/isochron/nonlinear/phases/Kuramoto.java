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
import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import isochron.nonlinear.stepping.SteppedVoice;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Many sines, each drawn toward the phase of the crowd. */
public final class Kuramoto implements ModuleType {
    private static final Setting.Count PHASES =
            Setting.count("phases", 2, 64).startingAt(8).help("The number of oscillators");
    private static final Setting.Choice FREQUENCIES = Setting.choice("frequencies", "spread", "harmonics")
            .help("All round the pitch, or one on each of its harmonics");
    private static final Input K = Input.knob("K", 0, 2)
            .exponential()
            .limitedTo(-64, 64)
            .startingAt(0.012)
            .help("Coupling. Spread phases begin to lock at 2/pi of the spread");
    private static final Input SPREAD = Input.knob("spread", 0, 1)
            .exponential()
            .startingAt(0.02)
            .help("The widest detuning, as a share of the frequency");
    private static final Input BRIGHTNESS =
            Input.knob("brightness", 0, 1).startingAt(0.75).help("The level of each harmonic over the one below");
    private static final Output OUT = Output.OUT.help("The sum of the partials, scaled to stay within -1..1");
    private static final Output QUADRATURE = Output.audio("quadrature").help("The same sum of cosines");
    private static final Output R = Output.control("r").help("Order: near 0 when scattered, 1 when in step");
    private static final Output PSI = Output.control("psi").help("The mean phase, in radians");
    private static final List<Output> PARTIALS = IntStream.rangeClosed(1, PHASES.max())
            .mapToObj(number -> Output.audio("partial" + number).help("The sine of one phase"))
            .toList();

    @Override
    public ModuleSpec spec(Settings settings) {
        return Phases.spec("kuramoto", "Kuramoto")
                .describedAs("A crowd of sines that pull on one another: a shimmering chorus that gathers into one"
                        + " tone as the coupling rises, or harmonics that intermodulate.")
                .withEquations("""
                        theta_i' = omega (w_i - (K/N) sum_j sin(theta_i - theta_j))
                        w_i = 1 + spread d_i, or on harmonics, i + spread d_i
                        d_i: a triangular distribution over -1..1
                        r exp(i psi) = (1/N) sum_j exp(i theta_j)""")
                .tagged("synchrony", "chorus", "additive", "swarm")
                .with(onHarmonics(settings) ? List.of(K, SPREAD, BRIGHTNESS) : List.of(K, SPREAD))
                .with(PHASES, FREQUENCIES, OUT, QUADRATURE, R, PSI, new Display.Portrait(QUADRATURE, OUT))
                .with(PARTIALS.subList(0, settings.get(PHASES)));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.oversampling(1, setup);
        return Processor.perVoice(voice ->
                new Voice(clock, setup.get(PHASES), onHarmonics(setup.settings()), new Noise(setup.seed(), voice)));
    }

    private static boolean onHarmonics(Settings settings) {
        return settings.get(FREQUENCIES).equals("harmonics");
    }

    private static final class Voice extends SteppedVoice {
        /** A partial fades out over this fraction of the sample rate, below half of it. */
        private static final double FADE = 0.05;

        /** As a part of the spread: a quarter of the coupling at which phases begin to lock. */
        private static final double WEAK_COUPLING = 0.5 / Math.PI;

        private final SteppedInput coupling = steppedInput(K);
        private final SteppedInput spread = steppedInput(SPREAD);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedOutput quadrature = steppedOutput(QUADRATURE);
        private final SteppedOutput order = steppedOutput(R);
        private final SteppedOutput meanPhase = steppedOutput(PSI);
        private final @Nullable SteppedInput brightness;
        private final SteppedOutput[] partials;
        private final Noise noise;
        private final double[] centres;
        private final double[] offsets;
        private final double[] sines;
        private final double[] cosines;

        /** What of each partial lies below half the sample rate, 0..1. */
        private final double[] audible;

        private double meanSine;
        private double meanCosine;

        Voice(StepClock clock, int count, boolean harmonics, Noise noise) {
            super(clock, count);
            this.noise = noise;
            brightness = harmonics ? steppedInput(BRIGHTNESS) : null;
            partials = PARTIALS.stream().limit(count).map(this::steppedOutput).toArray(SteppedOutput[]::new);
            centres = new double[count];
            offsets = new double[count];
            sines = new double[count];
            cosines = new double[count];
            audible = new double[count];
            for (int i = 0; i < count; i++) {
                centres[i] = harmonics ? i + 1 : 1;
                double fraction = (i + 0.5) / count;
                double quantile = fraction < 0.5 ? Math.sqrt(2 * fraction) - 1 : 1 - Math.sqrt(2 - 2 * fraction);
                // The fundamental stays in tune.
                offsets[i] = harmonics && i == 0 ? 0 : quantile;
            }
        }

        @Override
        protected void start() {
            for (int i = 0; i < state.length; i++) {
                state[i] = noise.nextUnit();
                audible[i] = 1;
            }
        }

        /** Each phase feels only the mean of all, so a step costs O(N). */
        @Override
        protected void step(double cycles) {
            // More than a radian of pull in one step would overshoot the phase that it pulls toward.
            double pull = Signals.clamp(
                    coupling.value() * Math.abs(cycles), -Phases.CYCLES_PER_RADIAN, Phases.CYCLES_PER_RADIAN);
            for (int i = 0; i < state.length; i++) {
                double turn = cycles * (centres[i] + spread.value() * offsets[i]);
                audible[i] = Signals.clamp((0.5 - Math.abs(turn)) / FADE, 0, 1);
                state[i] = wrap(state[i] + turn - pull * (sines[i] * meanCosine - cosines[i] * meanSine));
            }
        }

        /** Weakly coupled phases drift apart. Others turn together, and so keep the order that they had. */
        @Override
        protected void skip(double cycles, double steps) {
            double detuning = coupling.value() < WEAK_COUPLING * spread.value() ? spread.value() : 0;
            for (int i = 0; i < state.length; i++) {
                state[i] = wrap(state[i] + cycles * (centres[i] + detuning * offsets[i]) * steps);
            }
            emit();
        }

        @Override
        protected void emit() {
            double falloff = brightness == null ? 1 : brightness.value();
            double weight = 1;
            double weights = 0;
            double heardSine = 0;
            double heardCosine = 0;
            double sumOfSines = 0;
            double sumOfCosines = 0;
            for (int i = 0; i < state.length; i++) {
                sines[i] = Sine.sin(state[i]);
                cosines[i] = Sine.cos(state[i]);
                sumOfSines += sines[i];
                sumOfCosines += cosines[i];
                heardSine += weight * audible[i] * sines[i];
                heardCosine += weight * audible[i] * cosines[i];
                weights += weight;
                weight = Signals.flush(weight * falloff);
                if (partials[i].isUsed()) {
                    partials[i].put(audible[i] * sines[i]);
                }
            }
            meanSine = sumOfSines / state.length;
            meanCosine = sumOfCosines / state.length;
            out.put(heardSine / weights);
            quadrature.put(heardCosine / weights);
            order.put(Math.sqrt(meanSine * meanSine + meanCosine * meanCosine));
            if (meanPhase.isUsed()) {
                meanPhase.put(Math.atan2(meanSine, meanCosine));
            }
        }
    }
}

package isochron.nonlinear.phases;

import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.nonlinear.stepping.StepClock;
import isochron.nonlinear.stepping.SteppedInput;
import isochron.nonlinear.stepping.SteppedOutput;
import isochron.nonlinear.stepping.SteppedVoice;
import java.util.List;
import java.util.stream.IntStream;

/** A linear system in two complex numbers, whose coefficients turn at six frequencies that never meet again. */
public final class QuasiPeriodic implements ModuleType {
    /** The roots of distinct primes have no rational relation, with each other or with the carrier. */
    private static final List<Integer> PRIMES = List.of(2, 3, 5, 7, 11, 13);

    private static final List<Input> RATIOS = IntStream.range(0, PRIMES.size())
            .mapToObj(i -> Phases.ratio("ratio" + (i + 1), Math.sqrt(PRIMES.get(i)))
                    .help("The frequency of e" + (i + 1) + ", as a multiple of the pitch"))
            .toList();
    private static final Input DEPTH =
            Input.knob("depth", 0, 8).startingAt(0.8).help("How far each of z1 and z2 modulates itself");
    private static final Input CROSS = Input.knob("cross", 0, 8).startingAt(0.6).help("How far each feeds the other");
    private static final Input CARRIER = Input.knob("carrier", 0, 4)
            .limitedTo(-64, 64)
            .startingAt(1)
            .help("Shifts the whole spectrum up by this multiple of the pitch");
    private static final Output OUT = Output.OUT.help("x and y together");
    private static final Output X = Output.audio("x").help("The real part of z1");
    private static final Output Y = Output.audio("y").help("The real part of z2");

    @Override
    public ModuleSpec spec(Settings settings) {
        return Phases.spec("quasi-periodic", "Quasi-periodic")
                .describedAs("Six incommensurate frequencies and all their sums, above the pitch: a bowed gong"
                        + " whose waveform never repeats.")
                .withEquations("""
                        z1' = omega ((i carrier + depth e1) z1 + cross (e3 + e4) z2)
                        z2' = omega ((i carrier + depth e2) z2 + cross (e5 + e6) z1)
                        e_k = exp(i ratio_k omega t)
                        |z1|² + |z2|² is held at 1""")
                .tagged("inharmonic", "gong", "metallic", "linear")
                .with(DEPTH, CROSS, CARRIER)
                .with(RATIOS)
                .with(OUT, X, Y, new Display.Portrait(X, Y));
    }

    @Override
    public Processor create(Setup setup) {
        StepClock clock = StepClock.oversampling(Phases.OVERSAMPLING, setup);
        return Processor.perVoice(() -> new Voice(clock));
    }

    /**
     * The state is Z as four reals, the six phases, and the carrier's phase. The carrier commutes with Q, so it is applied
     * afterwards and exactly.
     */
    private static final class Voice extends SteppedVoice {
        private static final int REALS = 4;
        private static final int TURN = REALS + 6;
        private static final double HALF_ROOT = Math.sqrt(0.5);

        private final SteppedInput depth = steppedInput(DEPTH);
        private final SteppedInput cross = steppedInput(CROSS);
        private final SteppedInput carrier = steppedInput(CARRIER);
        private final SteppedInput[] ratios =
                RATIOS.stream().map(this::steppedInput).toArray(SteppedInput[]::new);
        private final SteppedOutput out = steppedOutput(OUT);
        private final SteppedOutput x = steppedOutput(X);
        private final SteppedOutput y = steppedOutput(Y);
        private final double[] real = new double[ratios.length];
        private final double[] imaginary = new double[ratios.length];
        private final double[] term = new double[REALS];

        Voice(StepClock clock) {
            super(clock, TURN + 1);
        }

        @Override
        protected void start() {
            // On the imaginary axis, so that the sound starts from zero.
            state[1] = -HALF_ROOT;
            state[3] = -HALF_ROOT;
        }

        /** Multiplies Z by exp(hQ), to the third order, with Q as it is in the middle of the step. */
        @Override
        protected void step(double cycles) {
            double limited = Signals.clamp(cycles, -0.25, 0.25);
            for (int k = 0; k < ratios.length; k++) {
                double turn = limited * ratios[k].value();
                real[k] = Sine.cos(state[REALS + k] + turn / 2);
                imaginary[k] = Sine.sin(state[REALS + k] + turn / 2);
                state[REALS + k] = wrap(state[REALS + k] + turn);
            }
            state[TURN] = wrap(state[TURN] + limited * carrier.value());
            System.arraycopy(state, 0, term, 0, REALS);
            for (int order = 1; order <= 3; order++) {
                addTerm(2 * Math.PI * limited / order);
            }
            holdSize();
        }

        private void addTerm(double h) {
            double a = h * depth.value();
            double b = h * cross.value();
            double re1 = term[0];
            double im1 = term[1];
            double re2 = term[2];
            double im2 = term[3];
            double re12 = b * (real[2] + real[3]);
            double im12 = b * (imaginary[2] + imaginary[3]);
            double re21 = b * (real[4] + real[5]);
            double im21 = b * (imaginary[4] + imaginary[5]);
            term[0] = a * (real[0] * re1 - imaginary[0] * im1) + re12 * re2 - im12 * im2;
            term[1] = a * (real[0] * im1 + imaginary[0] * re1) + re12 * im2 + im12 * re2;
            term[2] = a * (real[1] * re2 - imaginary[1] * im2) + re21 * re1 - im21 * im1;
            term[3] = a * (real[1] * im2 + imaginary[1] * re2) + re21 * im1 + im21 * re1;
            for (int i = 0; i < REALS; i++) {
                state[i] += term[i];
            }
        }

        /** The system is linear, so scaling Z changes its size and nothing else. */
        private void holdSize() {
            double size =
                    Math.sqrt(state[0] * state[0] + state[1] * state[1] + state[2] * state[2] + state[3] * state[3]);
            if (size == 0) {
                start();
                return;
            }
            for (int i = 0; i < REALS; i++) {
                state[i] = Signals.flush(state[i] / size);
            }
        }

        @Override
        protected void skip(double cycles, double steps) {
            state[TURN] = wrap(state[TURN] + cycles * carrier.value() * steps);
        }

        @Override
        protected void emit() {
            double cosine = Sine.cos(state[TURN]);
            double sine = Sine.sin(state[TURN]);
            double first = state[0] * cosine - state[1] * sine;
            double second = state[2] * cosine - state[3] * sine;
            x.put(first);
            y.put(second);
            out.put(HALF_ROOT * (first + second));
        }
    }
}

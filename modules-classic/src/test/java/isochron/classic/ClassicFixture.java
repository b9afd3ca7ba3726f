package isochron.classic;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.render.Render;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One module in a real engine, with signals that a test gives as functions of time. */
public final class ClassicFixture {
    public static final int RATE = 48_000;

    private static final String ID = "it";

    private Patch patch;
    private Catalog catalog = Catalog.builtIn();
    private int rate = RATE;
    private int blockFrames = Timing.DEFAULT_BLOCK_FRAMES;
    private int threads = 1;

    private ClassicFixture(String type) {
        patch = Patch.EMPTY.add(ID, type);
    }

    /** A fixture round {@code classic.NAME}. */
    public static ClassicFixture of(String name) {
        return new ClassicFixture("classic." + name);
    }

    /** A fixture round a type of the test's own. */
    static ClassicFixture of(ModuleType type) {
        ClassicFixture fixture = new ClassicFixture(type.spec(Settings.NONE).type());
        fixture.catalog = Catalog.EMPTY.with(type);
        return fixture;
    }

    public static DoubleUnaryOperator sine(double hz, double amplitude) {
        return seconds -> amplitude * Math.sin(2 * Math.PI * hz * seconds);
    }

    /** A gate that opens and closes in turn at these times. */
    public static DoubleUnaryOperator gate(double... times) {
        return seconds ->
                Arrays.stream(times).filter(time -> time <= seconds + 1e-9).count() % 2;
    }

    /** A gate that opens at every multiple of a period, for half of it. */
    public static DoubleUnaryOperator ticks(double periodSeconds) {
        return seconds -> (seconds + 1e-9) / periodSeconds % 1 < 0.5 ? 1 : 0;
    }

    public static DoubleUnaryOperator impulse() {
        return seconds -> seconds == 0 ? 1 : 0;
    }

    /** A function of time as samples at {@link #RATE}. */
    public static float[] sampled(double seconds, DoubleUnaryOperator signal) {
        float[] samples = new float[frame(seconds)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) signal.applyAsDouble((double) i / RATE);
        }
        return samples;
    }

    public static int frame(double seconds) {
        return (int) Math.round(seconds * RATE);
    }

    /** The frames at which a gate opens. */
    public static int[] openings(float[] gate) {
        return IntStream.range(0, gate.length)
                .filter(i -> gate[i] > 0.5 && (i == 0 || gate[i - 1] <= 0.5))
                .toArray();
    }

    /** The gain of an impulse response at a frequency. */
    public static double gain(float[] response, double cyclesPerSample) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < response.length; i++) {
            real += response[i] * Math.cos(2 * Math.PI * cyclesPerSample * i);
            imaginary += response[i] * Math.sin(2 * Math.PI * cyclesPerSample * i);
        }
        return Math.hypot(real, imaginary);
    }

    /** The Bessel function of the first kind, by its integral. */
    public static double bessel(int order, double x) {
        return IntStream.range(0, 256)
                        .mapToDouble(i -> i * Math.PI / 128)
                        .map(t -> Math.cos(order * t - x * Math.sin(t)))
                        .sum()
                / 256;
    }

    public ClassicFixture set(String input, double value) {
        patch = patch.set(ID + "." + input, value);
        return this;
    }

    public ClassicFixture with(String setting, Object value) {
        patch = patch.configure(ID + "." + setting, value);
        return this;
    }

    public ClassicFixture rate(int framesPerSecond) {
        rate = framesPerSecond;
        return this;
    }

    ClassicFixture blocks(int frames, int threadCount) {
        blockFrames = frames;
        threads = threadCount;
        return this;
    }

    ClassicFixture bypassed() {
        patch = patch.update(ID, module -> module.withBypassed(true));
        return this;
    }

    /** Cables one voice for each function into an input, and turns its knob to zero. */
    public ClassicFixture feed(String input, DoubleUnaryOperator... voices) {
        catalog = catalog.with(new Source("test." + input, List.of(voices)));
        patch = patch.add(input, "test." + input)
                .connect(input + ".out", ID + "." + input)
                .set(ID + "." + input, 0);
        return this;
    }

    /** Cables another fixture's module into an input. That fixture must have no feeds. */
    public ClassicFixture feed(String input, ClassicFixture source, String output) {
        patch = patch.add(source.patch.modules().get(0).withId(input)).connect(input + "." + output, ID + "." + input);
        return this;
    }

    /** The first voice of {@code out}. */
    public float[] run(double seconds) {
        return run(seconds, "out")[0];
    }

    /** Each voice of each of these outputs. */
    public float[][] run(double seconds, String... outputs) {
        String[] taps = Arrays.stream(outputs).map(output -> ID + "." + output).toArray(String[]::new);
        return Render.of(patch)
                .catalog(catalog)
                .rate(rate)
                .block(blockFrames)
                .threads(threads)
                .seconds(seconds)
                .tap(taps)
                .toArrays();
    }

    /** The spectrum of {@code out} by the standard method. */
    public Spectrum spectrum() {
        return Spectrum.settled(run(3), rate);
    }

    /** The first voice of an output while a setting is changed half way. */
    public float[] runChanging(String setting, Object value, double seconds, String output) {
        return runEdited(patch.configure(ID + "." + setting, value), seconds, output);
    }

    /** The same while a silent cable of four voices is added to an input. Only the second half is recorded. */
    float[] runWidening(String input, double seconds, String output) {
        return runEdited(patch.add("wide", "classic.merge").connect("wide.out", ID + "." + input), seconds, output);
    }

    private float[] runEdited(Patch edited, double seconds, String output) {
        int half = frame(seconds / 2);
        try (Synth synth = new Synth(Timing.offline(rate))) {
            Tap tap = synth.tapOutput(PortRef.parse(ID + "." + output), 2 * half);
            float[] samples = new float[2 * half];
            for (Patch version : List.of(patch, edited)) {
                synth.load(Circuit.of(version, catalog));
                synth.process(samples, new float[half], half);
            }
            tap.read(0, tap.position(), samples, 2 * half);
            return samples;
        }
    }

    private record Source(String type, List<DoubleUnaryOperator> voices) implements ModuleType {
        @Override
        public ModuleSpec spec(Settings settings) {
            return ModuleSpec.named(type, "Source").with(Output.OUT).voices(VoiceRule.fixed(voices.size()));
        }

        @Override
        public Processor create(Setup setup) {
            return Processor.perVoice(voice -> {
                int[] frame = {0};
                return block -> {
                    float[] out = block.write(Output.OUT);
                    for (int i = 0; i < block.frames(); i++) {
                        out[i] = (float) voices.get(voice).applyAsDouble(frame[0]++ / setup.sampleRate());
                    }
                };
            });
        }
    }
}

package isochron.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.api.VoiceRule;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** One module in the real engine, with any function of time on its inputs. A fault of the module fails the test. */
public final class NonlinearFixture {
    public static final int RATE = 48_000;

    private static final int CHUNK_FRAMES = 4_000;

    private Patch patch;
    private Catalog catalog = Catalog.builtIn();
    private int rate = RATE;
    private Status status = Status.NONE;

    private NonlinearFixture(String type) {
        patch = Patch.EMPTY.add("it", type.contains(".") ? type : "nonlinear." + type);
    }

    /** A type without a dot is a nonlinear one. */
    public static NonlinearFixture of(String type) {
        return new NonlinearFixture(type);
    }

    public NonlinearFixture set(String input, double value) {
        patch = patch.set("it." + input, value);
        return this;
    }

    /** Sets inputs from a text such as {@code a=2.2 b=8}. */
    public NonlinearFixture set(String assignments) {
        for (String assignment : assignments.split(" ", -1)) {
            String[] sides = assignment.split("=", -1);
            set(sides[0], Double.parseDouble(sides[1]));
        }
        return this;
    }

    public NonlinearFixture configure(String setting, Object value) {
        patch = patch.configure("it." + setting, value);
        return this;
    }

    /** Gives an input these values against seconds, one function for each voice. */
    public NonlinearFixture drive(String input, DoubleUnaryOperator... voices) {
        String id = "source" + patch.modules().size();
        Input port = spec().input(input).orElseThrow();
        double knob = Math.max(port.lowerLimit(), Math.min(port.upperLimit(), 0));
        catalog = catalog.with(new Source("test." + id, List.of(voices), knob));
        patch = patch.add(id, "test." + id).set("it." + input, knob).connect(id + ".out", "it." + input);
        return this;
    }

    public ModuleSpec spec() {
        PatchModule it = patch.module("it").orElseThrow();
        return catalog.find(it.type()).orElseThrow().type().spec(it.settings());
    }

    public NonlinearFixture rate(int framesPerSecond) {
        rate = framesPerSecond;
        return this;
    }

    public float[] out(double seconds) {
        return render(seconds, "out")[0];
    }

    /** The project's standard measurement of {@code out}. */
    public Spectrum spectrum() {
        return Spectrum.settled(out(3), rate);
    }

    /** A buffer for each voice of each output. */
    public float[][] render(double seconds, String... outputs) {
        return renderEach(seconds, outputs).stream().flatMap(List::stream).toArray(float[][]::new);
    }

    /** For each output, its voices. */
    public List<List<float[]>> renderEach(double seconds, String... outputs) {
        int total = (int) Math.round(seconds * rate);
        Circuit circuit = Circuit.of(patch, catalog);
        assertThat(circuit.problems()).isEmpty();
        try (Synth synth = new Synth(new Timing(rate, Timing.DEFAULT_BLOCK_FRAMES, 1, false))) {
            List<Tap> taps = Stream.of(outputs)
                    .map(output -> synth.tapOutput(PortRef.parse("it." + output), CHUNK_FRAMES))
                    .toList();
            synth.load(circuit);
            List<List<float[]>> buffers = taps.stream()
                    .map(tap -> List.of(new float[tap.voices()][total]))
                    .toList();
            float[] scratch = new float[CHUNK_FRAMES];
            for (int done = 0; done < total; done += CHUNK_FRAMES) {
                int frames = Math.min(CHUNK_FRAMES, total - done);
                synth.process(scratch, scratch, frames);
                for (int i = 0; i < taps.size(); i++) {
                    for (int voice = 0; voice < buffers.get(i).size(); voice++) {
                        taps.get(i).read(voice, taps.get(i).position(), scratch, frames);
                        System.arraycopy(scratch, 0, buffers.get(i).get(voice), done, frames);
                    }
                }
            }
            assertThat(synth.faults()).isEmpty();
            status = synth.status("it");
            return buffers;
        }
    }

    /** What the module said at the end of the latest render. */
    public Status status() {
        return status;
    }

    /** The samples of a function of the frame's number. */
    public static float[] sampled(int frames, DoubleUnaryOperator value) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) value.applyAsDouble(i);
        }
        return samples;
    }

    /** From the lowest sample to the highest, in a stretch of a render at {@link #RATE}. */
    public static double swing(float[] samples, double fromSeconds, double toSeconds) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (float sample : Measure.slice(samples, RATE, fromSeconds, toSeconds)) {
            values.accept(sample);
        }
        return values.getMax() - values.getMin();
    }

    private record Source(String type, List<DoubleUnaryOperator> voices, double knob) implements ModuleType {
        @Override
        public ModuleSpec spec(Settings settings) {
            return ModuleSpec.named(type, "Source").with(Output.OUT).voices(VoiceRule.fixed(voices.size()));
        }

        @Override
        public Processor create(Setup setup) {
            return Processor.perVoice(voice -> {
                long[] frame = {0};
                return block -> {
                    float[] out = block.write(Output.OUT);
                    for (int i = 0; i < block.frames(); i++) {
                        out[i] = (float) (voices.get(voice).applyAsDouble(frame[0]++ / setup.sampleRate()) - knob);
                    }
                };
            });
        }
    }
}

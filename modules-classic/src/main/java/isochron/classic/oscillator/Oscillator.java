package isochron.classic.oscillator;

import static isochron.api.Input.FREQ;
import static isochron.api.Input.PITCH;
import static isochron.api.Output.OUT;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Point;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.classic.dsp.Choices;
import isochron.classic.dsp.Graphs;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The four textbook waveforms, band-limited, with through-zero FM, phase modulation and hard sync. */
public final class Oscillator implements ModuleType {
    static final Input PM = Input.control("pm").unit("cycles").help("Added to the phase");
    static final Input WIDTH =
            Input.knob("width", 0.01, 0.99).startingAt(0.5).help("The part of its cycle for which the pulse is high");
    static final Input SYNC = Input.audio("sync").help("Restarts the cycle on rising through zero: a wave or a gate");

    private static final Setting.Choice WAVE = Choices.of("wave", Wave.values()).help("The shape of the wave");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.oscillator", "Oscillator")
                .in(Category.OSCILLATORS)
                .describedAs("A clean sine, triangle, saw or pulse, with through-zero FM and hard sync.")
                .withEquations("phase' = freq * 2^pitch\nout = wave(phase + pm)")
                .tagged("vco", "sine", "triangle", "saw", "square", "pulse", "pwm", "sync", "fm")
                .sleeping(Sleep.WITH_OSCILLATORS)
                .with(WAVE, FREQ, PITCH, PM, WIDTH, SYNC, OUT.help("The wave, from -1 to 1"))
                .with(new Display.Curve("wave", new WaveGraph(Choices.chosen(settings, WAVE, Wave.values()))));
    }

    @Override
    public Processor create(Setup setup) {
        return new OscillatorBank(Choices.chosen(setup, WAVE, Wave.values()), setup);
    }

    private record WaveGraph(Wave wave) implements Display.Grapher {
        @Override
        public List<Point> graph(ToDoubleFunction<Input> knobs) {
            long width = Phase.of(knobs.applyAsDouble(WIDTH));
            return Graphs.wave(cycles -> wave.value(Phase.of(cycles), width));
        }
    }
}

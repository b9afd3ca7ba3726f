package isochron.app.wavetable;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.Port;
import isochron.api.SignalKind;
import isochron.app.map.MapAxis;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Spelling;
import isochron.engine.circuit.Unit;
import isochron.engine.io.SafeText;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** An output of a patch, and a knob that changes its wave. */
public final class Sweep {
    private static final Set<Category> WAVELESS = Set.of(Category.EFFECTS, Category.SEQUENCING, Category.IO);

    private final PortRef tap;
    private final PortRef knob;
    private final SteadyPatch patch;
    private final PortRef output;
    private final Unit swept;
    private final Input input;

    /**
     * Finds the two ports, which may be a subpatch's.
     *
     * @throws IllegalArgumentException with words for the user, if one is missing or the knob has no way to the output
     */
    public Sweep(Circuit circuit, PortRef tap, PortRef knob) {
        this.tap = tap;
        this.knob = knob;
        PortRef source = circuit.sourceOf(tap).orElseThrow(() -> missing(circuit, tap, "output", ModuleSpec::outputs));
        PortRef target = circuit.targetOf(knob).orElseThrow(() -> missing(circuit, knob, "input", ModuleSpec::inputs));
        Unit tapped = unit(circuit.units(), source).orElseThrow();
        patch = new SteadyPatch(circuit, tapped);
        output = new PortRef(patch.id(tapped), source.port());
        swept = unit(patch.units(), target)
                .orElseThrow(() -> new IllegalArgumentException(knob + " does not shape the wave of " + tap
                        + ": no cable leads there, or only that of keys, a sequencer, an envelope or an LFO"));
        input = swept.spec().input(target.port()).orElseThrow();
    }

    /** The output to offer a wavetable of, if the module makes or shapes a wave. */
    public static Optional<Output> usualOutput(ModuleSpec spec) {
        return spec.output(Output.OUT.name())
                .or(() -> spec.outputs().stream().findFirst())
                .filter(output -> output.kind() == SignalKind.AUDIO && !WAVELESS.contains(spec.category()));
    }

    /** The knobs to offer: all but those of pitch, which a wavetable does not hold. */
    public static List<Input> shapingKnobs(ModuleSpec spec) {
        // Among coupled phases a ratio is that of one to another. Elsewhere it multiplies the frequency.
        Set<String> ofPitch =
                spec.category() == Category.PHASES ? Set.of(Input.FREQ.name()) : Set.of(Input.FREQ.name(), "ratio");
        return spec.inputs().stream()
                .filter(input -> input.hasKnob() && input.kind() != SignalKind.PITCH && !ofPitch.contains(input.name()))
                .toList();
    }

    Input input() {
        return input;
    }

    /** The knob's whole travel. */
    public MapAxis travel() {
        return MapAxis.of(input);
    }

    PortRef tap() {
        return tap;
    }

    PortRef knob() {
        return knob;
    }

    Frame frameAt(double value) {
        return Frame.capture(patch, patch.with(swept, input.name(), value), output);
    }

    private static Optional<Unit> unit(List<Unit> units, PortRef port) {
        return units.stream().filter(unit -> unit.path().equals(port.module())).findFirst();
    }

    private static IllegalArgumentException missing(
            Circuit circuit, PortRef port, String kind, Function<ModuleSpec, List<? extends Port>> ports) {
        Optional<ModuleSpec> spec = circuit.spec(port.module());
        String name = spec.isPresent() ? port.port() : port.module();
        List<String> known = spec.isPresent()
                ? ports.apply(spec.get()).stream().map(Port::name).toList()
                : circuit.units().stream().map(Unit::path).toList();
        String denial = spec.isPresent() ? port.module() + " has no " + kind : "there is no module";
        return new IllegalArgumentException(
                denial + " " + SafeText.quoted(name) + "." + Spelling.suggestion(name, known));
    }
}

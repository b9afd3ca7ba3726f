package isochron.app.editor.model;

import isochron.api.Input;
import isochron.api.SignalKind;
import isochron.engine.patch.Cable;
import isochron.engine.patch.MidiBinding;
import isochron.engine.patch.PortRef;
import java.util.Optional;

/** The knob of an input. It follows its input through changes of the module's settings. */
public final class KnobValue implements Quantity {
    /** How far below and above its knob the cables can take an input. */
    public record Reach(double below, double above, boolean isAudio) {}

    /** A wider knob, such as freq with its 21 octaves, needs a longer drag, or no pitch could be hit. */
    private static final double MAX_OCTAVES_IN_TRAVEL = 8;

    private final PatchEditor editor;
    private final PortRef port;
    private final Input first;

    public KnobValue(PatchEditor editor, String id, Input input) {
        this.editor = editor;
        port = new PortRef(id, input.name());
        first = input;
    }

    public PortRef port() {
        return port;
    }

    public Input input() {
        return editor.cables().input(port).orElse(first);
    }

    public Optional<MidiBinding> binding() {
        return editor.shown().module(port.module()).map(module -> module.midi().get(port.port()));
    }

    /** What the cables can add, taking audio as -1..1 and all else as 0..1. Empty if there are none. */
    public Optional<Reach> reach() {
        return editor.shown().cables().stream()
                .filter(cable -> cable.to().equals(port))
                .map(this::reach)
                .reduce((a, b) -> new Reach(a.below + b.below, a.above + b.above, a.isAudio || b.isAudio));
    }

    @Override
    public String name() {
        return editor.title(port.module()) + " " + port.port();
    }

    @Override
    public double value() {
        return editor.shown()
                .module(port.module())
                .map(module -> module.knob(input()))
                .orElse(first.initial());
    }

    @Override
    public String unit() {
        return first.unit();
    }

    @Override
    public double dragged(double from, double travels) {
        Input input = input();
        return Numbers.atPosition(input, input.positionOf(from) + travels * dragScale(input));
    }

    @Override
    public double notch() {
        Input input = input();
        return input.taper() == Input.Taper.STEPPED ? 1 / (input.max() - input.min()) : Quantity.super.notch();
    }

    @Override
    public Optional<String> set(double value) {
        editor.modules().turn(port.module(), input(), value);
        return Optional.empty();
    }

    @Override
    public void reset() {
        editor.modules().reset(port.module(), input());
    }

    private static double dragScale(Input input) {
        boolean spansOctaves = input.taper() == Input.Taper.EXPONENTIAL && input.min() > 0;
        return spansOctaves
                ? Math.min(1, MAX_OCTAVES_IN_TRAVEL * Math.log(2) / Math.log(input.max() / input.min()))
                : 1;
    }

    private Reach reach(Cable cable) {
        double gain = cable.gain();
        boolean isAudio = editor.cables()
                .output(cable.from())
                .filter(out -> out.kind() == SignalKind.AUDIO)
                .isPresent();
        return isAudio
                ? new Reach(Math.abs(gain), Math.abs(gain), true)
                : new Reach(Math.max(0, -gain), Math.max(0, gain), false);
    }
}

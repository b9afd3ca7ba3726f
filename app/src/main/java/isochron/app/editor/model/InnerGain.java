package isochron.app.editor.model;

import isochron.api.Input;
import isochron.engine.patch.Subpatch.Exposed;
import java.util.Optional;

/**
 * The gain between a subpatch's input and one of the inner inputs that it feeds.
 *
 * @param index into the subpatch's {@code inputs}
 */
public record InnerGain(PatchEditor editor, String id, int index) implements Quantity {
    @Override
    public String name() {
        return shown().map(port ->
                        "Gain from " + port.name() + " to " + port.inner().port())
                .orElse("Gain");
    }

    @Override
    public double value() {
        return shown().map(Exposed::gain).orElse(1.0);
    }

    @Override
    public String unit() {
        return "";
    }

    @Override
    public double dragged(double from, double travels) {
        return GainValue.dragged(from, travels, 1);
    }

    @Override
    public Optional<String> set(double value) {
        if (shown().isPresent() && !Double.isNaN(value)) {
            editor.subpatches().setGain(id, index, Math.max(-Input.UNLIMITED, Math.min(Input.UNLIMITED, value)), this);
        }
        return Optional.empty();
    }

    @Override
    public void reset() {
        set(1);
    }

    @Override
    public String text(double value) {
        return "× " + Quantity.super.text(value);
    }

    private Optional<Exposed> shown() {
        return editor.subpatches()
                .inside(id)
                .flatMap(inside -> inside.inputs().stream().skip(index).findFirst());
    }
}

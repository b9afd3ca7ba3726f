package isochron.app.editor.model;

import java.util.Optional;

/** The modulation index of an FM cable. Setting it sets the cable's gain, and keeps that gain's sign. */
public record IndexValue(PatchEditor editor, CableEnds ends) implements Quantity {
    private static final double INDEX_IN_TRAVEL = 10;

    @Override
    public String name() {
        return "Index of the " + editor.cables().describe(ends);
    }

    @Override
    public double value() {
        return depth().map(depth -> depth.index().orElse(0)).orElse(0.0);
    }

    @Override
    public String unit() {
        return "";
    }

    @Override
    public double dragged(double from, double travels) {
        return Numbers.rounded(Math.max(0, from + travels * INDEX_IN_TRAVEL), 3);
    }

    @Override
    public Optional<String> set(double index) {
        if (index < 0) {
            return Optional.of("An index is 0 or more. A negative gain inverts the modulator.");
        }
        depth().ifPresent(depth -> depth.indexPerGain()
                .ifPresent(factor -> editor.cables()
                        .setGain(ends, Numbers.rounded(Math.copySign(index / factor, depth.gain()), 7))));
        return Optional.empty();
    }

    @Override
    public void reset() {
        set(1);
    }

    public Optional<FmDepth> depth() {
        return new FmCables(editor).depth(ends);
    }
}

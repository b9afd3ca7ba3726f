package isochron.app.editor.model;

import java.util.OptionalDouble;

/**
 * How deeply a cable modulates an oscillator's frequency or phase.
 *
 * @param gain the cable's, in the unit of its input
 * @param indexPerGain the peak phase deviation in radians at a gain of 1; empty if that depends on the note or is not known
 * @param isPeak whether an envelope or another signal scales the modulator, so that the index is only its greatest
 */
public record FmDepth(double gain, String unit, OptionalDouble indexPerGain, boolean isPeak) {
    public OptionalDouble index() {
        return indexPerGain.stream().map(factor -> factor * Math.abs(gain)).findFirst();
    }

    /** Such as "index 2.5", "index ≤ 4" or "× 440 Hz". */
    public String text() {
        double index = index().orElse(0);
        return indexPerGain.isEmpty()
                ? "× " + Numbers.format(gain, unit)
                : (isPeak ? "index ≤ " : "index ") + Numbers.format(Numbers.rounded(index, index < 1 ? 2 : 3), "");
    }
}

package isochron.engine.bridge;

import isochron.api.Input;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.PanelControl;
import isochron.engine.patch.PortRef;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A control of the panel as a DAW's parameter, which is a position from 0 to 1 along its travel.
 *
 * @param index its place on the panel
 * @param value what the patch sets the knob to
 */
public record PanelParameter(int index, PortRef knob, Input travel, double value) {
    /** A DAW keeps a position as a float, or as six decimals. */
    private static final double ROUNDING = 1e-6;

    /** The controls whose knobs the circuit has. */
    public static List<PanelParameter> of(Circuit circuit) {
        return IntStream.range(0, circuit.patch().panel().size())
                .mapToObj(index -> of(circuit, index))
                .flatMap(Optional::stream)
                .toList();
    }

    public double position() {
        return travel.positionOf(value);
    }

    /** The value at a position. At the patch's own position it is the patch's own value, to the last digit. */
    public double valueAt(double position) {
        return Math.abs(position - position()) < ROUNDING ? value : travel.valueAt(position);
    }

    private static Optional<PanelParameter> of(Circuit circuit, int index) {
        PanelControl control = circuit.patch().panel().get(index);
        return circuit.targetOf(control.input())
                .flatMap(knob -> circuit.spec(knob.module())
                        .flatMap(spec -> spec.input(knob.port()))
                        .map(input -> new PanelParameter(
                                index,
                                knob,
                                control.travel(input),
                                circuit.patch().knob(knob).orElse(input.initial()))));
    }
}

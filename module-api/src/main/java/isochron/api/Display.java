package isochron.api;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Something that the editor draws on a module's card. Immutable. Threads: any. */
public sealed interface Display extends Part {
    /** One output against another, as a fading trail. Threads: any. */
    record Portrait(Output x, Output y) implements Display {}

    /** An output against time. Threads: any. */
    record Scope(Output output) implements Display {}

    /** An output's level. Threads: any. */
    record Meter(Output output) implements Display {}

    /**
     * A row of sliders that stand in for the knobs of some inputs. Threads: any.
     *
     * @param values one input for each step
     * @param gates none, or one input for each step, shown as a switch under its slider
     * @param position the number of the step that is playing, from 0
     */
    record Steps(List<Input> values, List<Input> gates, Output position) implements Display {
        /** Copies the lists. */
        public Steps {
            values = List.copyOf(values);
            gates = List.copyOf(gates);
        }
    }

    /**
     * A small graph of what the knobs do, such as an envelope or a filter's response. Since API version 3. Threads: any.
     *
     * @param title what it shows, for a screen reader
     */
    record Curve(String title, Grapher grapher) implements Display {}

    /** Works out a {@link Curve}. Since API version 3. Threads: any but the audio thread. */
    @FunctionalInterface
    interface Grapher {
        /** The points of a line, with the knobs at these values. Both coordinates are from 0 to 1, and y is upward. */
        List<Point> graph(ToDoubleFunction<Input> knobs);
    }

    /** A closed curve whose points the user drags, with its waveform beside it. Threads: any. */
    record Loop(Setting.Points points, Tracer tracer) implements Display {}

    /** Works out the curve of a {@link Loop}. Threads: any but the audio thread. */
    @FunctionalInterface
    interface Tracer {
        /** The curve through these points, with the knobs at these values. */
        Trace trace(List<Point> points, ToDoubleFunction<Input> knobs);
    }

    /**
     * One turn round a loop, at equal steps of phase. Threads: any.
     *
     * @param outline the curve, in the plane of the points
     * @param waveform what is heard, -1..1
     */
    record Trace(List<Point> outline, List<Double> waveform) {}
}

package isochron.engine.render;

import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Spelling;
import isochron.engine.circuit.Unit;
import isochron.engine.io.SafeText;
import isochron.engine.keys.KeysBlock;
import isochron.engine.midi.Score;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Timing;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Render} described, fixed and checked. */
record RenderJob(
        Circuit circuit,
        Timing timing,
        List<PortRef> taps,
        @Nullable Score score,
        List<Integer> notes,
        @Nullable Path input,
        @Nullable Double seconds) {

    RenderJob {
        for (PortRef tap : taps) {
            if (circuit.voices(tap) == 0) {
                List<String> outputs =
                        circuit.units().stream().flatMap(RenderJob::outputs).toList();
                throw new IllegalArgumentException(SafeText.line(
                        "there is no output \"" + tap + "\" to tap." + Spelling.suggestion(tap.toString(), outputs)));
            }
        }
    }

    int rate() {
        return (int) timing.sampleRate();
    }

    long frames(double duration) {
        return Math.round(duration * rate());
    }

    private static Stream<String> outputs(Unit unit) {
        return unit.spec().outputs().stream()
                .filter(output -> !output.equals(KeysBlock.SMOOTH_VELOCITY))
                .map(output -> unit.path() + "." + output.name());
    }
}

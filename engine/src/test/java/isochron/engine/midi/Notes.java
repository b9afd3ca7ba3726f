package isochron.engine.midi;

import java.util.List;
import java.util.stream.IntStream;

/** Views of a score for assertions. */
final class Notes {
    private Notes() {}

    static List<Integer> keys(Score score) {
        return strikes(score).map(score::data1).boxed().toList();
    }

    static List<Integer> velocities(Score score) {
        return strikes(score).map(score::data2).boxed().toList();
    }

    static double[] starts(Score score) {
        return strikes(score).mapToDouble(score::seconds).toArray();
    }

    static double[] ends(Score score) {
        return IntStream.range(0, score.size())
                .filter(i -> Midi.isNoteOff(score.status(i), score.data2(i)))
                .mapToDouble(score::seconds)
                .toArray();
    }

    private static IntStream strikes(Score score) {
        return IntStream.range(0, score.size()).filter(i -> Midi.isNoteOn(score.status(i), score.data2(i)));
    }
}

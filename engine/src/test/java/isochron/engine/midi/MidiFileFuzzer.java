package isochron.engine.midi;

import isochron.engine.io.BadInputException;
import java.util.BitSet;

/** A Jazzer target: any bytes are refused in words, or are a song in order of time that leaves no key down. */
public final class MidiFileFuzzer {
    private MidiFileFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Score score;
        try {
            score = MidiFile.parse(bytes, "fuzz.mid").score();
        } catch (BadInputException refused) {
            return;
        }
        BitSet down = new BitSet();
        double seconds = 0;
        for (int i = 0; i < score.size(); i++) {
            if (!(score.seconds(i) >= seconds && score.seconds(i) <= score.lengthSeconds())) {
                throw new AssertionError("message " + i + " is out of order");
            }
            seconds = score.seconds(i);
            boolean isOn = Midi.isNoteOn(score.status(i), score.data2(i));
            if (isOn || Midi.isNoteOff(score.status(i), score.data2(i))) {
                down.set(Midi.channel(score.status(i)) * Midi.KEYS + score.data1(i), isOn);
            }
        }
        if (!down.isEmpty() || !Double.isFinite(score.lengthSeconds())) {
            throw new AssertionError("the song never ends");
        }
    }
}

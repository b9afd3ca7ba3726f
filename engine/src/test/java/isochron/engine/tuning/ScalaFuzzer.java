package isochron.engine.tuning;

import isochron.engine.io.InputFiles;
import java.util.function.Supplier;

/** A Jazzer target: any bytes are a tuning whose keys have finite pitches, or are refused with a line. */
public final class ScalaFuzzer {
    private ScalaFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = InputFiles.decode(bytes);
        check(() -> Tuning.of(Scale.parse(text), KeyMap.LINEAR));
        check(() -> Tuning.of(Scale.TWELVE_EQUAL, KeyMap.parse(text)));
    }

    private static void check(Supplier<Tuning> reader) {
        try {
            Tuning tuning = reader.get();
            for (int note = 0; note < 128; note++) {
                if (tuning.isMapped(note) && !Float.isFinite((float) tuning.pitch(note))) {
                    throw new AssertionError("note " + note + " has the pitch " + tuning.pitch(note));
                }
            }
        } catch (ScalaException refused) {
            if (refused.line() < 1) {
                throw new AssertionError("refused without a line", refused);
            }
        }
    }
}

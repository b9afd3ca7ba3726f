package isochron.engine.wav;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.io.BadInputException;
import isochron.testing.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Any bytes are either refused by name, or give finite samples. */
public class WavFuzzTest {
    /** The entry point for Jazzer. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("isochron-fuzz", ".wav"), bytes);
        try (WavReader reader = WavReader.open(file, 48_000, 2)) {
            float[][] samples = new float[2][16];
            reader.read(samples, 16);
            assertThat(reader.frames()).isNotNegative();
            assertThat(Measure.peak(samples[0]) + Measure.peak(samples[1])).isFinite();
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aFileCutOrDamagedAtAnyByteIsRefusedOrPlayed() throws IOException {
        byte[] whole = WavBytes.file(WavBytes.format(3, 2, 44_100, 32, true), WavBytes.data("0000003f000080bf"));
        for (int at = 0; at < whole.length; at++) {
            fuzzerTestOneInput(Arrays.copyOf(whole, at));
            for (byte value : new byte[] {0, 1, 127, -1}) {
                byte[] damaged = whole.clone();
                damaged[at] = value;
                fuzzerTestOneInput(damaged);
            }
        }
    }
}

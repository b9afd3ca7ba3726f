package isochron.engine.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.io.BadInputException;
import isochron.engine.io.InputFiles;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Any bytes are either refused with a message, or are a patch that can be checked and that survives a save. */
public class PatchFuzzTest {
    /** The entry point for Jazzer. */
    public static void fuzzerTestOneInput(byte[] bytes) throws BadInputException {
        PatchDocument document;
        try {
            document = PatchFile.parse(InputFiles.decode(bytes), "fuzz").resolved(Catalog.builtIn());
        } catch (BadInputException refused) {
            assertThat(refused.getMessage()).doesNotContainPattern("\\p{Cntrl}");
            return;
        }
        Circuit.of(document.patch(), Catalog.builtIn()).problems().forEach(document::describe);
        assertThat(PatchFile.parse(PatchFile.toText(document.patch()), "saved").patch())
                .isEqualTo(document.patch());
    }

    @Test
    void damageAnywhereIsRefusedOrSurvives() throws BadInputException {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            byte[] bytes = ExamplePatches.EVERY_FIELD.getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] =
                    trial % 2 == 0 ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            fuzzerTestOneInput(bytes);
        }
    }
}

package isochron.app.patches;

import isochron.app.editor.layout.Tidy;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;

/** Prepares patch files for the library: trims each to its loudness, lays it out, and writes it in the standard form. */
public final class FormatLibrary {
    private FormatLibrary() {}

    public static void main(String[] files) throws IOException {
        for (String file : files) {
            Path path = Path.of(file);
            PatchFile.write(Tidy.all(trimmed(PatchFile.read(path).patch()), Catalog.builtIn()), path);
        }
    }

    private static Patch trimmed(Patch patch) {
        PatchModule output = patch.modules().stream()
                .filter(module -> module.type().equals("core.output"))
                .findFirst()
                .orElseThrow();
        String volume = output.id() + ".volume";
        // So low that the limiter stays out of the measurement.
        double probe = 0.01;
        try (Audition audition = new Audition(patch.set(volume, probe), 1)) {
            double lufs = Loudness.loudest(audition.opening(Audition.isPlayedFromKeys(patch)));
            double gain = probe * Math.pow(10, (Audition.TARGET_LUFS - lufs) / 20);
            return patch.set(
                    volume, BigDecimal.valueOf(gain).round(new MathContext(2)).doubleValue());
        }
    }
}

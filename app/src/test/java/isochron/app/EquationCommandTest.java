package isochron.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquationCommandTest {
    private static final String BRUSSELATOR_AT_REST =
            "x'=a+x^2*y-(b+1)*x\ny'=b*x-x^2*y\npar a=1,b=1.5\ninit x=1\ndone\n";

    @TempDir
    Path folder;

    @Test
    void vanDerPolInLatexBecomesAVoiceThatPlaysInTune() throws IOException {
        Path source = Files.writeString(folder.resolve("vdp.tex"), "\\ddot{x} - \\mu (1 - x^2) \\dot{x} + x = 0\n");

        Outcome outcome = Outcome.of("equation", source, "-o", folder.resolve("a.isochron"))
                .succeeded();

        assertThat(outcome.out())
                .contains("x_dot' = mu*(1 - x^2)*x_dot - x", "# Line 1: `mu` has no value", "period 6.663");
        assertThat(outcome.err()).isEmpty();
        assertPlaysInTune();
    }

    @Test
    void aSystemAtRestIsWarnedOfAndItsSoundIsOffered() throws IOException {
        Path source = Files.writeString(folder.resolve("b.ode"), BRUSSELATOR_AT_REST);

        assertThat(Outcome.of("equation", source).succeeded().err()).contains("warning: ", "cycle", "--find-sound");

        Outcome.of("equation", source, "--find-sound", "-o", folder.resolve("a.isochron"))
                .succeeded();
        assertPlaysInTune();
    }

    @Test
    void aRefusalNamesTheFileThePlaceAndTheFeatureAndWritesNothing() throws IOException {
        Path source = Files.writeString(folder.resolve("b.ode"), "x'=-x\nmarkov z 2\n");

        Outcome.of("equation", source, "-o", folder.resolve("a.isochron"))
                .failed(1, source + ", line 2, column 1: ", "Markov chains");
        assertThat(folder.resolve("a.isochron")).doesNotExist();
    }

    @Test
    void theEquationIsNotOverwritten() throws IOException {
        Path source = Files.writeString(folder.resolve("b.ode"), BRUSSELATOR_AT_REST);

        Outcome.of("equation", source, "-o", source).failed(2, "would replace");
        assertThat(source).hasContent(BRUSSELATOR_AT_REST);
    }

    private void assertPlaysInTune() throws IOException {
        Path wav = folder.resolve("a.wav");
        Outcome.of("render", folder.resolve("a.isochron"), "--note", 69, "--seconds", 1.5, "-o", wav)
                .succeeded();
        float[] held = Measure.slice(Samples.read(wav, 1)[0], Samples.RATE, 0.3, 0.9);

        assertThat(Measure.rms(held)).isGreaterThan(0.01);
        assertThat(Spectrum.of(held, Samples.RATE).centsFrom(440)).isCloseTo(0, within(0.5));
    }
}

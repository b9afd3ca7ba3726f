package isochron.dynamics.language;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The model files that come with Debian's xppaut, and that program as an independent reader of them. */
class XppautFilesTest {
    private static final Path FOLDER = Path.of("/usr/share/doc/xppaut/examples/ode");
    private static final Path XPPAUT = Path.of("/usr/bin/xppaut");
    private static final double STEP = 1.0 / 512;

    @BeforeEach
    void needsXppaut() {
        assumeTrue(Files.isDirectory(FOLDER) && Files.isExecutable(XPPAUT), "the package xppaut is not installed");
    }

    @Test
    void eachFileIsReadOrRefusedWithItsLineAndFeature() throws IOException {
        int read = 0;
        for (Path file : files()) {
            String text = Files.readString(file, ISO_8859_1);
            try {
                EquationText system = EquationText.read(text);
                assertThat(Equations.parse(system.plain()).states())
                        .hasSameSizeAs(system.equations().states());
                read++;
            } catch (EquationException refusal) {
                assertThat(refusal.problem())
                        .as("%s", file)
                        .matches("XPPAUT's .* are not supported|.* at most 32 states");
                assertThat(text.lines().toList().get(refusal.line() - 1))
                        .containsPattern(
                                "(?i)table|tabular|markov|special|volt|0 ?=|export|mksol|\\[|int\\{|ran\\(|\\(0\\)|'=");
            }
        }
        assertThat(read).isGreaterThanOrEqualTo(55);
    }

    /** Both sides take the same classical Runge-Kutta steps, so only events and delays leave more than rounding. */
    @Test
    @Tag("long")
    void aShortTrajectoryAgreesWithXppaut(@TempDir Path folder) throws IOException, InterruptedException {
        SoftAssertions softly = new SoftAssertions();
        for (Path file : files()) {
            String text = Files.readString(file, ISO_8859_1);
            Equations system;
            try {
                system = Equations.parse(text);
            } catch (EquationException refused) {
                continue;
            }
            boolean isMap = system.kind() == Equations.Kind.MAP;
            // Long enough for each file's first event or delay, and short enough for chaos and stiffness.
            double total = isMap ? 12 : !system.events().isEmpty() || text.contains("delay(") ? 14 : 1;
            List<double[]> theirs = xppaut(text, system, total, folder);
            List<double[]> ours = new ReferenceSolver(system).path(isMap ? 1 : STEP, total);
            double tolerance = total == 14 ? 2e-3 : 2e-6;
            assertThat(theirs).as("%s", file).hasSameSizeAs(ours);
            for (int step = 0; step < ours.size(); step += isMap ? 1 : 64) {
                for (int i = 0; i < system.states().size(); i++) {
                    double expected = theirs.get(step)[i + 1];
                    double error = ours.get(step)[i] - expected;
                    softly.assertThat(system.states().get(i).angle() ? Math.sin(error / 2) : error)
                            .as("%s, state %d, step %d", file.getFileName(), i, step)
                            .isCloseTo(0, within(tolerance * (1 + Math.abs(expected))));
                }
            }
        }
        softly.assertAll();
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(FOLDER)) {
            return all.filter(file -> file.toString().endsWith(".ode")).sorted().toList();
        }
    }

    /** Without noise, with every column, and with the start as the history of a delay. */
    private static List<double[]> xppaut(String text, Equations system, double total, Path folder)
            throws IOException, InterruptedException {
        StringBuilder model = new StringBuilder(text.substring(0, Xppaut.end(text))
                .replaceAll("(?m)^wiener (\\w+)", "$1=0")
                .replaceAll("(?m)^only .*|^set [^}]*}.*", ""));
        double[] start = system.start(ReferenceSolver.initial(system));
        for (int i = 0; i < start.length && text.contains("delay("); i++) {
            model.append("\n" + system.states().get(i).name() + "(0)=" + start[i]);
        }
        model.append("\n@ total=" + total + ",transient=0,njmp=1,nout=1,bound=1e30,maxstor=10000\n");
        model.append(system.kind() == Equations.Kind.MAP ? "" : "@ meth=rungekutta,dt=" + STEP + "\n");
        Files.writeString(folder.resolve("model.ode"), model + "done\n", ISO_8859_1);
        Files.deleteIfExists(folder.resolve("output.dat"));
        Process process = new ProcessBuilder(XPPAUT.toString(), "model.ode", "-silent")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("output.dat")).as("the output for %s", model).exists();
        List<double[]> rows = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("output.dat"))) {
            rows.add(Stream.of(line.strip().split(" +"))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
        }
        return rows;
    }
}

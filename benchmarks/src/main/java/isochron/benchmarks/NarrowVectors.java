package isochron.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import isochron.app.jvm.LiveTuning;
import isochron.dynamics.kernel.Vectors;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times 64 van der Pols beside the paper's method in a JVM of their own, since the width of vectors is fixed at its start. */
final class NarrowVectors {
    private static final String PREFIX = "measured ";

    private NarrowVectors() {}

    /** The nanoseconds of Isochron and of the paper's method, under an option that must give so many lanes. */
    static double[] nanos(String option, int lanes) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(option, "-cp", System.getProperty("java.class.path"), NarrowVectors.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        String[] words = output.lines()
                .filter(line -> line.startsWith(PREFIX))
                .findFirst()
                .orElseThrow(() -> new IOException("the JVM failed with " + option))
                .split(" ", -1);
        if (Integer.parseInt(words[1]) != lanes) {
            throw new IOException(option + " gives " + words[1] + " lanes here");
        }
        return new double[] {Double.parseDouble(words[2]), Double.parseDouble(words[3])};
    }

    public static void main(String[] none) {
        LiveTuning.apply();
        double[] nanos = OscillatorRows.nanosBesidePaper(TimedOscillator.VAN_DER_POL, OscillatorRows.MANY, false);
        System.out.println(PREFIX + Vectors.lanes() + " " + nanos[0] + " " + nanos[1]);
    }
}

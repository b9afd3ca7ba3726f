package isochron.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import isochron.testing.Spectrum;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * A user's terminal in a scratch folder. Commands go through a script file, so that they may have accents whatever the locale
 * of the test's own JVM.
 */
final class Shell {
    private static final long PATIENCE_MINUTES = 10;

    record Result(int status, String out, String err) {}

    private final Path folder;

    Shell(Path folder) {
        this.folder = folder;
    }

    /** Runs commands, which must succeed. */
    Result run(String commands) throws IOException, InterruptedException {
        Result result = attempt(commands);
        assertThat(result.status())
                .as("%s%n%s%n%s", commands, result.out(), result.err())
                .isZero();
        return result;
    }

    Result attempt(String commands) throws IOException, InterruptedException {
        Path script = Files.writeString(folder.resolve("script"), "set -e\n" + commands + "\n", UTF_8);
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder("sh", script.toString())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeAll(List.of("ISOCHRON_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("ISOCHRON_HOME", folder.resolve("home").toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SCRATCH", folder.toString());
        Process process = builder.start();
        process.getOutputStream().close();
        try {
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as(commands)
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Result(process.exitValue(), text(out), text(err));
    }

    /** The spectrum of the first channel of a 16-bit WAV in the scratch folder, as the JDK reads it. */
    Spectrum spectrum(String file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in =
                AudioSystem.getAudioInputStream(folder.resolve(file).toFile())) {
            ShortBuffer samples = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            int channels = in.getFormat().getChannels();
            float[] first = new float[samples.remaining() / channels];
            for (int i = 0; i < first.length; i++) {
                first[i] = samples.get(i * channels) / 32_768f;
            }
            return Spectrum.of(first, in.getFormat().getSampleRate());
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}

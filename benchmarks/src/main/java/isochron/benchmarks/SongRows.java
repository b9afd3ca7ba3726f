package isochron.benchmarks;

import isochron.app.library.Library;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.engine.render.Rendered;
import isochron.engine.wav.SampleFormat;
import isochron.testing.Fixtures;
import isochron.testing.Measure;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Real songs rendered to files on one thread, in wall-clock time. A line for each song goes to standard error.
 *
 * <p>A note is stuck if the sound has not died away after the song. The heap is what is live after a collection, a tenth
 * and nine tenths of the way through each song.
 */
final class SongRows {
    private static final String PATCH = "supersaw-brusselator";
    private static final double MIN_SPEED = 3;
    private static final double MEGABYTE = 1 << 20;

    /** Three seconds of stereo floats: a render that kept its samples would pass this in every song. */
    private static final double MAX_GROWTH_MEGABYTES = 1;

    private record Song(Rendered result, double speed, long earlyHeapBytes, long lateHeapBytes) {}

    private SongRows() {}

    static List<Row> all() {
        return List.of(
                new Row("songs", "the songs of `openttd-openmsx` through `" + PATCH + "`, 16 voices", SongRows::songs));
    }

    private static Result songs() throws IOException {
        Patch patch = Library.read(PATCH).patch().configure("keys.voices", 16);
        List<Song> songs = new ArrayList<>();
        Path wav = Files.createTempFile("isochron", ".wav");
        try (Stream<Path> files = Files.list(Fixtures.SONGS)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".mid"))
                    .sorted()
                    .toList()) {
                songs.add(render(patch, file, wav));
            }
        } finally {
            Files.delete(wav);
        }
        double slowest = songs.stream().mapToDouble(Song::speed).min().orElseThrow();
        double peak =
                songs.stream().mapToDouble(song -> song.result().peak()).max().orElseThrow();
        double limited = (double) songs.stream()
                        .mapToLong(song -> song.result().limitedFrames())
                        .sum()
                / (double)
                        songs.stream().mapToLong(song -> song.result().frames()).sum();
        long stuck = songs.stream().filter(song -> song.result().cutOff()).count();
        long faulty = songs.stream()
                .filter(song -> !song.result().warnings().isEmpty())
                .count();
        double heap = songs.stream().mapToDouble(Song::lateHeapBytes).max().orElseThrow() / MEGABYTE;
        double growth = songs.stream()
                        .mapToDouble(song -> (double) (song.lateHeapBytes() - song.earlyHeapBytes()))
                        .max()
                        .orElseThrow()
                / MEGABYTE;
        String measured = String.format(
                Locale.ROOT,
                "%d songs: peak %.1f dBFS, limited %.2f%% of the time, %d stuck, %d with faults; heap %.0f MB, growing by %.2f MB",
                songs.size(),
                Measure.decibels(peak),
                100 * limited,
                stuck,
                faulty,
                heap,
                growth);
        return new Result(
                measured,
                "real time",
                "the slowest " + Result.number(slowest) + "x as fast",
                "at least " + Result.number(MIN_SPEED) + "x, no clipping, none stuck, a flat heap",
                slowest >= MIN_SPEED && peak < 1 && stuck + faulty == 0 && growth < MAX_GROWTH_MEGABYTES);
    }

    private static Song render(Patch patch, Path file, Path wav) throws IOException {
        Score score = MidiFile.read(file).score().withoutChannel(Midi.DRUM_CHANNEL);
        long[] heap = new long[2];
        long start = System.nanoTime();
        Rendered result = Render.of(patch)
                .midi(score)
                .progress(fraction -> {
                    int part = fraction < 0.9 ? 0 : 1;
                    if (fraction >= 0.1 && heap[part] == 0) {
                        heap[part] = liveHeapBytes();
                    }
                })
                .toFile(wav, SampleFormat.S24);
        double speed = result.seconds() / (1e-9 * (double) (System.nanoTime() - start));
        System.err.printf(
                Locale.ROOT,
                "%-28s %4.0f s %6.1fx  peak %5.1f dBFS  limited %5.2f s  heap %5.1f -> %5.1f MB%s%n",
                file.getFileName(),
                result.seconds(),
                speed,
                Measure.decibels(result.peak()),
                (double) result.limitedFrames() / result.rate(),
                (double) heap[0] / MEGABYTE,
                (double) heap[1] / MEGABYTE,
                result.cutOff() ? "  stuck" : "");
        return new Song(result, speed, heap[0], heap[1]);
    }

    /** The total of the class histogram, which ends it. The heap's own figure counts whole pages of 2 MB under ZGC. */
    private static long liveHeapBytes() {
        try {
            String histogram = ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()})
                    .toString()
                    .strip();
            return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
        } catch (JMException e) {
            throw new IllegalStateException("this JVM has no class histogram", e);
        }
    }
}

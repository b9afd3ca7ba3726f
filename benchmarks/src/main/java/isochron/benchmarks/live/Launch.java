package isochron.benchmarks.live;

import isochron.testing.Await;
import isochron.testing.Fixtures;
import isochron.testing.PulseServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One start of the real editor, by someone who taps a key until it sounds and then holds it.
 *
 * @param seconds from the command to the first sound at the sound server
 * @param gaps the times that the sound stopped while the key was held
 */
public record Launch(double seconds, int gaps, long megabytes) {
    private static final String KEY = "a";
    private static final long TAP_MILLIS = 150;
    private static final double HELD_SECONDS = 2;

    /** -60 dB. */
    private static final double AUDIBLE = 0.001;

    /** The server fills a gap with zeros, and no note crosses zero this slowly. */
    private static final int GAP_FRAMES = 8;

    /** Launches the editor of this checkout several times: the first as for a new user who has just built it. */
    public static List<Launch> measure(int times) throws IOException, InterruptedException {
        String launcher = Fixtures.checkout().resolve("isochron").toString();
        List<Launch> launches = new ArrayList<>();
        try (PrivateDesktop desktop = new PrivateDesktop()) {
            desktop.open();
            // Building is not to be timed. Its last step is repeated, since it may have been for another JDK.
            if (desktop.server.run(List.of(launcher, "--archive-classes")).waitFor() != 0) {
                throw new IOException(launcher + " does not start");
            }
            for (int i = 0; i < times; i++) {
                launches.add(once(desktop.server, launcher));
            }
        }
        return launches;
    }

    private static Launch once(PulseServer server, String launcher) throws IOException, InterruptedException {
        PulseServer.Tape tape = server.record();
        Await.until(
                "the last launch is silent", () -> firstSound(tape.next(0.2)).isEmpty());
        int began = tape.frames();
        Process editor = server.run(List.of(launcher));
        OptionalInt onset = OptionalInt.empty();
        while (onset.isEmpty()) {
            if (!editor.isAlive() || tape.frames() - began > Await.PATIENCE.toSeconds() * PulseServer.RATE) {
                throw new IOException("the editor made no sound");
            }
            xdotool(server, "search", "--onlyvisible", "--name", "Isochron", "windowfocus");
            xdotool(server, "keyup", KEY, "keydown", KEY);
            Thread.sleep(TAP_MILLIS);
            onset = firstSound(tape.between(began, tape.frames()));
        }
        Duration processorTime = editor.info().totalCpuDuration().orElse(Duration.ZERO);
        int from = began + onset.getAsInt();
        int to = from + (int) (HELD_SECONDS * PulseServer.RATE);
        Await.until("the note is on the tape", () -> tape.frames() >= to);
        long megabytes = PrivateDesktop.megabytesInUse(editor.pid());
        xdotool(server, "keyup", KEY);
        editor.destroy();
        editor.waitFor();
        List<Integer> gaps = gapMillis(tape.between(from, to));
        Launch launch = new Launch((double) onset.getAsInt() / PulseServer.RATE, gaps.size(), megabytes);
        System.err.printf(
                Locale.ROOT,
                "%.2f s, with %.2f s of processor time; %d MB; gaps at %s ms%n",
                launch.seconds,
                processorTime.toMillis() / 1000.0,
                megabytes,
                gaps);
        return launch;
    }

    private static void xdotool(PulseServer server, String... words) throws IOException, InterruptedException {
        server.run(Stream.concat(Stream.of("xdotool"), Stream.of(words)).toList())
                .waitFor();
    }

    private static OptionalInt firstSound(float[] samples) {
        return IntStream.range(0, samples.length)
                .filter(i -> Math.abs(samples[i]) > AUDIBLE)
                .findFirst();
    }

    private static List<Integer> gapMillis(float[] samples) {
        List<Integer> gaps = new ArrayList<>();
        int zeros = 0;
        for (int i = 0; i < samples.length; i++) {
            zeros = samples[i] == 0 ? zeros + 1 : 0;
            if (zeros == GAP_FRAMES) {
                gaps.add(1000 * i / PulseServer.RATE);
            }
        }
        return gaps;
    }
}

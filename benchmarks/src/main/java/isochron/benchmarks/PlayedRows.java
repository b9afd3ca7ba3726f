package isochron.benchmarks;

import isochron.api.Category;
import isochron.app.library.Library;
import isochron.dynamics.kernel.Vectors;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.Midi;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Render;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The library's patches as they are played. A line for each patch goes to standard error. The system property {@code
 * isochron.patches} is a pattern that chooses among them.
 */
final class PlayedRows {
    private static final String SUPERSAW = "supersaw-brusselator";
    private static final String SONG = "city_blues_redfarn.mid";
    private static final double SONG_SECONDS = 20;
    private static final int VOICES = 32;
    private static final double MAX_COST_OF_TWO_NOTES = 0.2;

    private PlayedRows() {}

    static List<Row> all() {
        return List.of(
                new Row("sleep-idle", "16 voices of `" + SUPERSAW + "` with no key down", PlayedRows::idle),
                new Row(
                        "sleep-two",
                        "two notes on 32 voices of each polyphonic library patch, without its effects",
                        PlayedRows::twoNotes),
                new Row("library-song", "a song through each keyed library patch", PlayedRows::song));
    }

    private static Result idle() throws BadInputException {
        Patch patch = Library.read(SUPERSAW).patch();
        double[] nanos =
                InterleavedTimer.nanosPerUnit(new PatchLoad(patch, 1), new PatchLoad(patch, 1).holding(keys(16)));
        return Result.within(nanos[0], "16 keys", nanos[1], 0.03);
    }

    private static Result twoNotes() throws BadInputException {
        Map<String, Double> costs = new LinkedHashMap<>();
        for (Map.Entry<String, Circuit> keyed : keyed(keys -> keys.voices() > 1).entrySet()) {
            Patch patch = voicesAlone(keyed.getValue());
            try (PatchLoad two = new PatchLoad(patch, 1).striking(55, 64);
                    PatchLoad all = new PatchLoad(patch, 1).striking(keys(VOICES))) {
                double[] nanos = InterleavedTimer.nanosPerUnit(two, all);
                costs.put(keyed.getKey(), nanos[0] / nanos[1]);
                System.err.printf(
                        Locale.ROOT,
                        "%-24s %6.1f ns of %7.1f ns a frame: %.3f%n",
                        keyed.getKey(),
                        nanos[0],
                        nanos[1],
                        nanos[0] / nanos[1]);
            }
        }
        long met = costs.values().stream()
                .filter(cost -> cost < MAX_COST_OF_TWO_NOTES)
                .count();
        return new Result(
                summary(costs, "x the cost"),
                "32 notes",
                met + " of " + costs.size() + " patches",
                "all under " + MAX_COST_OF_TWO_NOTES + "x",
                met == costs.size());
    }

    private static Result song() throws IOException {
        Score score = MidiFile.read(Fixtures.SONGS.resolve(SONG)).score().withoutChannel(Midi.DRUM_CHANNEL);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Map<String, Double> percents = new LinkedHashMap<>();
        for (Map.Entry<String, Circuit> keyed : keyed(keys -> true).entrySet()) {
            Render render = Render.of(keyed.getValue().patch()).midi(score).threads(1);
            var unused = render.seconds(SONG_SECONDS / 2).toArrays();
            Vectors.await();
            long start = threads.getCurrentThreadCpuTime();
            unused = render.seconds(SONG_SECONDS).toArrays();
            double percent = 100 * 1e-9 * (double) (threads.getCurrentThreadCpuTime() - start) / SONG_SECONDS;
            percents.put(keyed.getKey(), percent);
            System.err.printf(Locale.ROOT, "%-24s %5.2f %% of a core%n", keyed.getKey(), percent);
        }
        return new Result(summary(percents, " % of a core"), "", percents.size() + " patches", "", true);
    }

    private static String summary(Map<String, Double> figures, String unit) {
        Map.Entry<String, Double> worst = Collections.max(figures.entrySet(), Map.Entry.comparingByValue());
        double median = InterleavedTimer.median(
                figures.values().stream().mapToDouble(Double::doubleValue).toArray());
        return "median " + Result.number(median) + unit + "; worst " + Result.number(worst.getValue()) + " (`"
                + worst.getKey() + "`)";
    }

    private static Map<String, Circuit> keyed(Predicate<Unit> keysSuit) throws BadInputException {
        Map<String, Circuit> circuits = new LinkedHashMap<>();
        for (String name : Library.names()) {
            Circuit circuit = Circuit.of(Library.read(name).patch(), Catalog.builtIn());
            if (name.matches(System.getProperty("isochron.patches", ".*"))
                    && keysOf(circuit).filter(keysSuit).isPresent()) {
                circuits.put(name, circuit);
            }
        }
        return circuits;
    }

    private static Optional<Unit> keysOf(Circuit circuit) {
        return circuit.units().stream()
                .filter(unit -> unit.spec().type().equals(CoreModules.MIDI_IN))
                .findFirst();
    }

    /** An effect that follows the pitch, as a string's delay does, is part of the voice. */
    private static Patch voicesAlone(Circuit circuit) {
        Patch patch = circuit.patch().configure(keysOf(circuit).orElseThrow().path() + ".voices", VOICES);
        for (Unit unit : circuit.units()) {
            if (unit.spec().category() == Category.EFFECTS
                    && unit.incoming().stream()
                            .noneMatch(wire -> wire.input().name().equals("pitch"))) {
                patch = patch.update(unit.path(), module -> module.withBypassed(true));
            }
        }
        return patch;
    }

    /** Evenly from C2 to C6. */
    private static int[] keys(int count) {
        return IntStream.range(0, count).map(i -> 36 + i * 48 / (count - 1)).toArray();
    }
}

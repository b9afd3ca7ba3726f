package isochron.benchmarks;

import isochron.app.library.Library;
import isochron.dynamics.kernel.Vectors;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Cable;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How the engine grows with threads, modules and oversampling, and how soon it starts. */
final class EngineRows {
    private static final int LAPS = 21;
    private static final int LAP_FRAMES = 4096;
    private static final int WARMING_LAPS = 20;

    private EngineRows() {}

    static List<Row> all() {
        return List.of(
                new Row("engine-threads", "16 voices of `supersaw-brusselator` on two threads", () -> threads(16)),
                new Row("engine-threads-heavy", "the same with 64 voices", () -> threads(64)),
                new Row("engine-modules", "2,000 modules: read, plan and run for 0.25 s", EngineRows::modules),
                new Row(
                        "knob",
                        "turning a knob among 2,000 modules: the patch, the undo list and the synth",
                        EngineRows::knob),
                new Row("oversample", "`fm-bell` with eight keys down, at `oversample` 4", () -> oversample("fm-bell")),
                new Row("oversample-flow", "the same with `welcome`", () -> oversample("welcome")),
                new Row("engine-start", "`isochron render welcome --seconds 1`, start to exit", EngineRows::start));
    }

    private static Result threads(int voices) throws BadInputException {
        Circuit circuit = Circuit.of(
                Library.read("supersaw-brusselator").patch().configure("keys.voices", voices), Catalog.builtIn());
        try (Synth one = chord(circuit, voices, 1);
                Synth two = chord(circuit, voices, 2)) {
            float[][] sound = new float[4][LAP_FRAMES];
            double[][] nanos = new double[2][LAPS];
            for (int lap = -2 * WARMING_LAPS; lap < LAPS; lap++) {
                if (lap == -WARMING_LAPS) {
                    Vectors.await();
                }
                long start = System.nanoTime();
                one.process(sound[0], sound[1], LAP_FRAMES);
                long middle = System.nanoTime();
                two.process(sound[2], sound[3], LAP_FRAMES);
                nanos[0][Math.max(0, lap)] = (double) (middle - start) / LAP_FRAMES;
                nanos[1][Math.max(0, lap)] = (double) (System.nanoTime() - middle) / LAP_FRAMES;
                if (!Arrays.equals(sound[0], sound[2]) || !Arrays.equals(sound[1], sound[3])) {
                    throw new IllegalStateException("two threads gave other samples than one");
                }
            }
            return Result.faster(
                    InterleavedTimer.median(nanos[1]),
                    "one thread, with the same samples",
                    InterleavedTimer.median(nanos[0]),
                    1.7);
        }
    }

    /** A note for each voice, from C2 to C6, on channels that let two have one key. */
    private static Synth chord(Circuit circuit, int voices, int threads) {
        Synth synth = new Synth(Timing.offline(PatchLoad.RATE).withThreads(threads));
        synth.load(circuit);
        for (int voice = 0; voice < voices; voice++) {
            synth.midi(0, 0, Midi.NOTE_ON | voice % 2, 36 + voice * 48 / (voices - 1), 100);
        }
        return synth;
    }

    private static Result knob() {
        double[] nanos = InterleavedTimer.nanosPerUnit(
                KnobDrag.of(strands(2000), "filter499"), KnobDrag.of(strands(20), "filter4"));
        return Result.within(nanos[0], "20 modules", nanos[1], 1.5);
    }

    private static Result oversample(String name) throws BadInputException {
        Patch patch = Library.read(name).patch();
        int[] notes = {48, 52, 55, 59, 60, 64, 67, 71};
        double[] nanos = InterleavedTimer.nanosPerUnit(
                new PatchLoad(patch.withOversample(4), notes.length).holding(notes),
                new PatchLoad(patch.withOversample(1), notes.length).holding(notes));
        return Result.within(nanos[0], "not oversampled", nanos[1], 4.5);
    }

    private static Result modules() throws BadInputException {
        String[] texts = {PatchFile.toText(strands(200)), PatchFile.toText(strands(2000))};
        double[][] nanos = new double[2][LAPS];
        float[][] sound = new float[2][PatchLoad.RATE / 4];
        for (int lap = -LAPS / 2; lap < LAPS; lap++) {
            for (int size = 0; size < 2; size++) {
                long start = System.nanoTime();
                Patch patch = PatchFile.parse(texts[size], "strands")
                        .resolved(Catalog.builtIn())
                        .patch();
                try (Synth synth = new Synth(Timing.offline(PatchLoad.RATE))) {
                    synth.load(Circuit.of(patch, Catalog.builtIn()));
                    synth.process(sound[0], sound[1], sound[0].length);
                }
                nanos[size][Math.max(0, lap)] = (double) (System.nanoTime() - start);
            }
        }
        return Result.within(InterleavedTimer.median(nanos[1]), "200 modules", InterleavedTimer.median(nanos[0]), 12);
    }

    /** Strands of LFO, oscillator, filter and amplifier, all of them heard. */
    private static Patch strands(int moduleCount) {
        List<PatchModule> modules = new ArrayList<>(List.of(PatchModule.of("out", "core.output")));
        List<Cable> cables = new ArrayList<>();
        for (int i = 0; i < moduleCount / 4; i++) {
            modules.add(PatchModule.of("lfo" + i, "classic.lfo"));
            modules.add(PatchModule.of("osc" + i, "classic.oscillator").withInput("freq", 200 + i % 50));
            modules.add(PatchModule.of("filter" + i, "classic.filter"));
            modules.add(PatchModule.of("amp" + i, "classic.vca"));
            cables.add(cable("lfo" + i + ".out", "amp" + i + ".level", 0.5));
            cables.add(cable("osc" + i + ".out", "filter" + i + ".in", 1));
            cables.add(cable("filter" + i + ".low", "amp" + i + ".in", 1));
            cables.add(cable("amp" + i + ".out", "out.left", 1.0 / moduleCount));
        }
        return Patch.EMPTY.withModules(modules).withCables(cables);
    }

    private static Cable cable(String from, String to, double gain) {
        return Cable.of(PortRef.parse(from), PortRef.parse(to), gain);
    }

    private static Result start() throws IOException, InterruptedException {
        Path wav = Files.createTempFile("isochron", ".wav");
        String launcher = Fixtures.checkout().resolve("isochron").toString();
        double[] seconds = new double[5];
        try {
            // The first run may build.
            for (int run = -1; run < seconds.length; run++) {
                long start = System.nanoTime();
                Process render = new ProcessBuilder(
                                launcher, "render", "welcome", "--seconds", "1", "-o", wav.toString())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
                if (render.waitFor() != 0) {
                    throw new IOException("the render failed");
                }
                seconds[Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
            }
        } finally {
            Files.delete(wav);
        }
        return Result.under(InterleavedTimer.median(seconds), "s", 1.5);
    }
}

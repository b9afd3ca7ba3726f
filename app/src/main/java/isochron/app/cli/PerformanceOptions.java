package isochron.app.cli;

import isochron.engine.circuit.Circuit;
import isochron.engine.core.CoreModules;
import isochron.engine.core.Tunings;
import isochron.engine.midi.MidiFile;
import isochron.engine.midi.Score;
import isochron.engine.patch.Patch;
import isochron.engine.render.Drums;
import isochron.engine.render.Render;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code render} and {@code play} share: the patch, the changes to it, the song and the length. */
final class PerformanceOptions {
    private static final double SHORTEST_SECONDS = 0.001;
    private static final int MAX_THREADS = 256;

    @Parameters(paramLabel = "PATCH", description = CommonOptions.PATCH_HELP)
    String patch = "";

    @Option(names = "--midi", paramLabel = "FILE", description = "Play a MIDI file, without its drum channel 10.")
    @Nullable
    Path midi;

    @Option(
            names = "--seconds",
            converter = Converters.Seconds.class,
            paramLabel = "S",
            description = "Stop after this long.")
    @Nullable
    Double seconds;

    @Mixin
    private Assignments assignments = new Assignments();

    @Option(names = "--scl", paramLabel = "FILE", description = "Tune the keys to a Scala scale.")
    private @Nullable Path scl;

    @Option(names = "--kbm", paramLabel = "FILE", description = "With --scl: a Scala keyboard mapping.")
    private @Nullable Path kbm;

    @Option(names = "--oversample", paramLabel = "N", description = "Run every module at 1, 2, 4 or 8 times the rate.")
    private @Nullable Integer oversample;

    @Option(names = "--threads", paramLabel = "N", description = "Share the work. The sound is the same.")
    @Nullable
    Integer threads;

    /** The patch with the changes that the options ask for. */
    Circuit circuit(CommonOptions common) throws IOException {
        checkUsage(common);
        Circuit circuit = assignments.applyTo(common.open(patch), common);
        if (oversample != null) {
            circuit = Circuit.of(circuit.patch().withOversample(oversample), circuit.catalog());
        }
        if (scl != null) {
            expect(circuit, CoreModules.MIDI_IN, "--scl", common);
            circuit = Circuit.of(Tunings.apply(circuit.patch(), scl, kbm), circuit.catalog());
        }
        return circuit;
    }

    Optional<Score> song(Circuit circuit, CommonOptions common) throws IOException {
        if (midi == null) {
            return Optional.empty();
        }
        MidiFile song = Drums.leftOut(MidiFile.read(midi), circuit);
        song.warnings().forEach(common::warn);
        expect(circuit, CoreModules.MIDI_IN, "--midi", common);
        return Optional.of(song.score());
    }

    /** Warns if the patch lacks the module without which something has no effect. */
    static void expect(Circuit circuit, String type, String purpose, CommonOptions common) {
        if (circuit.units().stream().noneMatch(unit -> unit.spec().type().equals(type))) {
            common.warn("the patch has no " + type + " for " + purpose);
        }
    }

    private void checkUsage(CommonOptions common) {
        if (threads != null) {
            common.requireWithin("--threads", threads, 1, MAX_THREADS);
        }
        if (seconds != null) {
            common.requireWithin("--seconds", seconds, SHORTEST_SECONDS, Render.LONGEST_SECONDS);
        }
        if (oversample != null && !Patch.OVERSAMPLES.contains(oversample)) {
            throw common.misuse("--oversample must be 1, 2, 4 or 8, not " + oversample);
        }
        if (kbm != null && scl == null) {
            throw common.misuse("--kbm needs --scl");
        }
    }
}

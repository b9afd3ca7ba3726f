package isochron.app.cli;

import isochron.api.Status;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Problem;
import isochron.engine.circuit.Unit;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.PatchTooLargeException;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Plays a note on a patch, unheard, to learn what only its running modules know: that one is silent, or out of tune. */
final class TrialRun {
    /** Long enough for a flow to have timed its steps several times. */
    private static final double SECONDS = 0.5;

    private static final int RATE = 48_000;
    private static final int CHUNK_FRAMES = 1024;
    private static final int VELOCITY = 100;

    /** A patch with more voices than this in all its modules would keep the user waiting, and is not played. */
    private static final int MAX_VOICES = 4000;

    /** As in a render, where a module may wait for its calibration. */
    private static final int HUNG_SECONDS = 30;

    private TrialRun() {}

    /** The warnings of the modules of a circuit that has no errors. */
    static List<Problem> problems(Circuit circuit) {
        if (circuit.units().isEmpty()
                || circuit.units().stream().mapToInt(Unit::voices).sum() > MAX_VOICES) {
            return List.of();
        }
        Synth synth = new Synth(Timing.offline(RATE));
        List<Problem> problems = CompletableFuture.supplyAsync(() -> play(synth, circuit), work -> {
                    Thread thread = new Thread(work, "isochron-check");
                    thread.setDaemon(true);
                    thread.start();
                })
                .completeOnTimeout(null, HUNG_SECONDS, TimeUnit.SECONDS)
                .join();
        return problems != null
                ? problems
                : List.of(warning(
                        synth.hungModule().orElse(circuit.units().get(0).path()),
                        "Half a second of the patch took over " + HUNG_SECONDS + " s to play"));
    }

    private static List<Problem> play(Synth synth, Circuit circuit) {
        try (synth) {
            synth.load(circuit);
            synth.midi(0, 0, Midi.NOTE_ON, Midi.MIDDLE_C, VELOCITY);
            float[] unheard = new float[CHUNK_FRAMES];
            for (int done = 0; done < SECONDS * RATE; done += CHUNK_FRAMES) {
                synth.process(unheard, unheard, CHUNK_FRAMES);
            }
            List<Problem> problems = new ArrayList<>();
            for (Unit unit : circuit.units()) {
                Status status = synth.status(unit.path());
                if (status.isProblem()) {
                    problems.add(warning(unit.path(), status.text()));
                }
            }
            return problems;
        } catch (PatchTooLargeException tooLarge) {
            return List.of(warning(circuit.units().get(0).path(), String.valueOf(tooLarge.getMessage())));
        }
    }

    private static Problem warning(String module, String text) {
        return new Problem(Problem.Severity.WARNING, new Problem.AtModule(module), text);
    }
}

package isochron.nonlinear.orbit;

import isochron.api.Input;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setup;
import isochron.api.Status;
import isochron.api.dsp.VoiceSets;
import isochron.flow.Flow;
import isochron.nonlinear.wavetable.Wavetable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The voices of one {@link Orbit}, and the tables that they share. {@link Processor#perVoice} would not do: it adopts the
 * voices of the processor that it replaces, and those request their tables from a worker that has closed.
 */
final class OrbitProcessor implements Processor {
    private static final Status PLAYING = Status.note("Settled cycle: no transients, no force");
    private static final Status NO_CYCLE = Status.note("No cycle at these values");

    private final OrbitVoice[] voices;
    private final @Nullable WavetableWorker worker;

    OrbitProcessor(Flow flow, List<Input> inputs, Setup setup) {
        WavetableCache cache = new WavetableCache(flow);
        ParameterGrid grid = new ParameterGrid(inputs);
        float[] knobs = new float[inputs.size()];
        for (int i = 0; i < knobs.length; i++) {
            knobs[i] = (float) setup.knob(inputs.get(i));
        }
        Wavetable first = cache.solve(knobs);
        TableSource waiting = (parameters, moving) -> {
            Wavetable table = cache.find(parameters);
            return table != null ? table : cache.solve(parameters);
        };
        worker = setup.isLive() ? new WavetableWorker(cache, grid, setup.voices()) : null;
        voices = new OrbitVoice[setup.voices()];
        for (int voice = 0; voice < voices.length; voice++) {
            TableSource source = worker == null ? waiting : worker.source(voice);
            voices[voice] = new OrbitVoice(
                    inputs, knobs, () -> new WavetableBlend(grid, source, knobs, first), setup.sampleRate());
        }
        if (worker != null) {
            worker.start();
        }
    }

    @Override
    public void process(PolyBlock block) {
        for (int voice = 0; voice < voices.length; voice++) {
            processShare(block, voice);
        }
    }

    @Override
    public int shares() {
        return voices.length;
    }

    @Override
    public void processShare(PolyBlock block, int share) {
        if (VoiceSets.has(block.awake(), share)) {
            voices[share].process(block.voice(share));
        }
    }

    @Override
    public void wake(int voice, long missedFrames) {
        voices[voice].wake(missedFrames);
    }

    @Override
    public void takeOver(Processor previous, boolean sameSettings) {
        if (previous instanceof OrbitProcessor old) {
            for (int voice = 0; voice < Math.min(voices.length, old.voices.length); voice++) {
                voices[voice].takeOver(old.voices[voice]);
            }
        }
    }

    @Override
    public Status status() {
        if (worker != null && worker.hasFailed()) {
            return Status.problem("Its tables could not be made, so it does not follow its knobs");
        }
        return Stream.of(voices).allMatch(OrbitVoice::isSilent) ? NO_CYCLE : PLAYING;
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
        }
    }
}

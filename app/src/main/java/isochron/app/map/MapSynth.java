package isochron.app.map;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.SignalKind;
import isochron.api.VoiceRule;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Plays a map's module in a synth of its own, at many points at once if its voices are independent. */
final class MapSynth {
    private static final String PLAYER = "stimulus";
    private static final int BLOCK_FRAMES = 256;
    private static final Set<String> GATES = Set.of("gate", "trigger");

    private final MapRequest request;
    private final ModuleSpec spec;
    private final int voices;
    private final float[] left = new float[BLOCK_FRAMES];
    private final float[] right = new float[BLOCK_FRAMES];

    MapSynth(MapRequest request) {
        this.request = request;
        Circuit alone = Circuit.of(Patch.EMPTY.add(request.module()), request.catalog());
        spec = alone.spec(MappedModule.ID).orElseThrow();
        boolean keepsVoicesApart = alone.units().stream().allMatch(MapSynth::keepsVoicesApart)
                && !spec.output(request.output()).orElseThrow().isMono();
        voices = keepsVoicesApart ? VoiceRule.MAX_VOICES : 1;
    }

    /** The most points that one run can play. */
    int voices() {
        return voices;
    }

    ModuleSpec spec() {
        return spec;
    }

    /**
     * Plays a new instance of the module, and fills a row of {@code into} for each point.
     *
     * @param skippedFrames those that pass before the rows begin
     * @return what went wrong with the module, if anything did
     * @throws CancellationException if the thread is interrupted
     */
    Optional<String> play(MapStimulus stimulus, int skippedFrames, float[][] into) {
        try (Synth synth = new Synth(Timing.offline(request.sampleRate()).withBlockFrames(BLOCK_FRAMES));
                Tap tap = synth.tapOutput(new PortRef(MappedModule.ID, request.output()), BLOCK_FRAMES)) {
            synth.load(Circuit.of(patch(), request.catalog().with(stimulus)));
            for (int done = -skippedFrames; done < into[0].length; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                int frames = Math.min(BLOCK_FRAMES, done < 0 ? -done : into[0].length - done);
                synth.process(left, right, frames);
                for (int voice = 0; done >= 0 && voice < stimulus.points().size(); voice++) {
                    tap.read(voice, tap.position(), left, frames);
                    System.arraycopy(left, 0, into[voice], done, frames);
                }
                done += frames;
            }
            return synth.faults().values().stream()
                    .findFirst()
                    .map(fault -> fault.replace(" \"" + MappedModule.ID + "\"", ""));
        }
    }

    /** The two knobs stand at zero, so that a cell gets the same values whichever others share its run. */
    private Patch patch() {
        String x = request.x().input();
        String y = request.y().input();
        Patch patch = Patch.EMPTY
                .add(request.module().withInput(x, 0).withInput(y, 0))
                .add(PLAYER, MapStimulus.TYPE)
                .connect(PLAYER + "." + MapStimulus.X, MappedModule.ID + "." + x)
                .connect(PLAYER + "." + MapStimulus.Y, MappedModule.ID + "." + y);
        for (Input input : soundInputs()) {
            patch = patch.connect(PLAYER + "." + MapStimulus.SAW, MappedModule.ID + "." + input);
        }
        for (Input input : spec.inputs()) {
            if (GATES.contains(input.name())) {
                patch = patch.connect(PLAYER + "." + MapStimulus.GATE, MappedModule.ID + "." + input);
            }
        }
        return patch;
    }

    /** An oscillator's sockets for sound modulate it, and are left alone. Any other module's are what it works on. */
    private List<Input> soundInputs() {
        List<Input> inputs = new ArrayList<>(spec.inputs());
        boolean isOscillator = spec.input(Input.FREQ.name()).isPresent();
        inputs.removeIf(input -> !input.name().equals("in") && (isOscillator || input.kind() != SignalKind.AUDIO));
        return inputs;
    }

    private static boolean keepsVoicesApart(Unit unit) {
        return unit.spec().voiceRule().equals(VoiceRule.WIDEST)
                && unit.incoming().stream().noneMatch(cable -> cable.output().isMono());
    }
}

package isochron.engine.check;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Settings;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One module in a real synth, with a test signal on its inputs and a tap on each output. */
final class CheckSynth implements AutoCloseable {
    static final int RATE = 48_000;

    /** The frames of one {@link #run}: long enough for every kind of stretch in the test signals. */
    static final int FRAMES = 8000;

    private static final String ID = "module";

    final Synth synth;

    private final Map<String, Tap> taps = new LinkedHashMap<>();
    private final float[][] speakers = new float[2][FRAMES];

    CheckSynth(ModuleType type, Settings settings, TestSignalSource source, Timing timing) {
        ModuleSpec spec = type.spec(settings);
        Patch patch = Patch.EMPTY
                .add("stimulus", TestSignalSource.TYPE)
                .add(PatchModule.of(ID, spec.type()).withSettings(settings));
        for (Input input : source.inputs()) {
            patch = patch.set(ID + "." + input, 0).connect("stimulus." + input, ID + "." + input);
        }
        synth = new Synth(timing);
        spec.outputs().forEach(output -> taps.put(output.name(), synth.tapOutput(port(output.name()), FRAMES)));
        synth.load(Circuit.of(patch, Catalog.EMPTY.with(type, source)));
    }

    /** Runs {@link #FRAMES} frames, with a note for a module that listens to MIDI. */
    void run() {
        synth.midi(101, 0, Midi.NOTE_ON, 64, 100);
        synth.midi(FRAMES / 2 + 3, 0, Midi.NOTE_OFF, 64, 0);
        synth.process(speakers[0], speakers[1], FRAMES);
    }

    /** Runs once, and gives each output as {@code [voice][frame]}. */
    Map<String, float[][]> record() {
        run();
        Map<String, float[][]> outputs = new LinkedHashMap<>();
        taps.forEach((name, tap) -> {
            float[][] voices = new float[tap.voices()][FRAMES];
            for (int voice = 0; voice < voices.length; voice++) {
                tap.read(voice, tap.position(), voices[voice], FRAMES);
            }
            outputs.put(name, voices);
        });
        return outputs;
    }

    void keepAwake(long voices) {
        taps.values().forEach(tap -> tap.keepAwake(voices));
    }

    int voices() {
        return synth.circuit().units().stream()
                .filter(unit -> unit.path().equals(ID))
                .mapToInt(unit -> unit.voices())
                .sum();
    }

    /** The module's time for one frame of all its voices. */
    double nanosPerFrame() {
        return synth.cpuShare(ID) * 1e9 / RATE;
    }

    List<String> faults() {
        return List.copyOf(synth.faults().values());
    }

    @Override
    public void close() {
        synth.close();
    }

    private static PortRef port(String name) {
        return new PortRef(ID, name);
    }
}

package isochron.engine.core;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import java.util.List;

/** The modules that join a patch to the world. They use the same API as any plugin. */
public final class CoreModules implements ModuleCollection {
    public static final String MIDI_IN = "core.midi-in";
    public static final String AUDIO_IN = "core.audio-in";
    public static final String OUTPUT = "core.output";

    @Override
    public List<ModuleType> types() {
        return List.of(new MidiIn(), new MidiCc(), new MidiClock(), new AudioIn(), new AudioOut());
    }
}

package isochron.engine.core;

import isochron.api.ModuleCollection;
import isochron.api.ModuleType;
import isochron.engine.keys.KeysBlock;
import java.util.List;

/** The modules that join a patch to the world. They use the same API as any plugin. */
public final class CoreModules implements ModuleCollection {
    public static final String MIDI_IN = KeysBlock.TYPE;
    public static final String MIDI_CLOCK = "core.midi-clock";
    public static final String AUDIO_IN = "core.audio-in";
    public static final String OUTPUT = "core.output";

    @Override
    public List<ModuleType> types() {
        return List.of(new MidiIn(), new MidiCc(), new MidiClock(), new AudioIn(), new AudioOut());
    }
}

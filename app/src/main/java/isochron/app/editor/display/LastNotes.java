package isochron.app.editor.display;

import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.circuit.Wire;
import isochron.engine.core.CoreModules;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows which voice was struck last on each polyphonic Keys module, and which of those modules plays each other one. */
final class LastNotes {
    /** Several frames' worth at 48 kHz. */
    private static final int LISTENED_FRAMES = 8192;

    private final Map<String, Keys> keysByPath = new HashMap<>();
    private final Map<String, Keys> keysUpstream = new HashMap<>();
    private final float[] pulses = new float[LISTENED_FRAMES];
    private @Nullable Circuit circuit;

    int voiceAt(String path) {
        Keys keys = keysUpstream.get(path);
        return keys == null ? 0 : keys.lastVoice;
    }

    void update(Synth synth) {
        Circuit playing = synth.circuit();
        if (!playing.equals(circuit)) {
            circuit = playing;
            trace(playing, synth);
        }
        keysByPath.values().forEach(this::listen);
    }

    void close() {
        keysByPath.values().forEach(keys -> keys.trigger.close());
        keysByPath.clear();
        keysUpstream.clear();
        circuit = null;
    }

    private void trace(Circuit playing, Synth synth) {
        Map<String, Keys> gone = new HashMap<>(keysByPath);
        keysUpstream.clear();
        for (Unit unit : playing.units()) {
            if (unit.spec().type().equals(CoreModules.MIDI_IN) && unit.voices() > 1) {
                gone.remove(unit.path());
                keysUpstream.put(unit.path(), keysByPath.computeIfAbsent(unit.path(), path -> new Keys(synth, path)));
            }
            for (Wire cable : unit.incoming()) {
                Keys keys = keysUpstream.get(cable.from().path());
                if (keys != null && cable.voices() > 1) {
                    keysUpstream.putIfAbsent(unit.path(), keys);
                }
            }
        }
        gone.forEach((path, keys) -> {
            keys.trigger.close();
            keysByPath.remove(path);
        });
    }

    private void listen(Keys keys) {
        long position = keys.trigger.position();
        int frames = (int) Math.min(LISTENED_FRAMES, position - keys.heardUntil);
        keys.heardUntil = position;
        int latest = -1;
        for (int voice = 0; voice < keys.trigger.voices(); voice++) {
            keys.trigger.read(voice, position, pulses, frames);
            for (int i = frames - 1; i > latest; i--) {
                if (pulses[i] > 0.5f) {
                    latest = i;
                    keys.lastVoice = voice;
                }
            }
        }
    }

    private static final class Keys {
        final Tap trigger;
        long heardUntil;
        int lastVoice;

        Keys(Synth synth, String path) {
            trigger = synth.tapOutput(new PortRef(path, "trigger"), 2 * LISTENED_FRAMES);
        }
    }
}

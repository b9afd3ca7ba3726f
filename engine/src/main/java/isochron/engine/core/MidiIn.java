package isochron.engine.core;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.MidiEvents;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** Turns keys into voices. */
final class MidiIn implements ModuleType {
    static final Setting.Count VOICES =
            Setting.count("voices", 1, VoiceRule.MAX_VOICES).startingAt(8);
    static final Input GLIDE = Input.knob("glide", 0, 5).exponential().unit("s");
    static final Output PITCH = Output.pitch("pitch");
    static final Output GATE = Output.gate("gate");
    static final Output TRIGGER = Output.gate("trigger");
    static final Output VELOCITY = Output.control("velocity");
    static final Output AFTERTOUCH = Output.control("aftertouch");
    static final Output MOD = Output.control("mod").mono();

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(CoreModules.MIDI_IN, "Keys")
                .in(Category.IO)
                .with(VOICES, GLIDE, PITCH, GATE, TRIGGER, VELOCITY, AFTERTOUCH, MOD)
                .voices(VoiceRule.fixed(settings.get(VOICES)))
                .alwaysRunning();
    }

    @Override
    public Processor create(Setup setup) {
        int voices = setup.voices();
        int[] keys = new int[voices];
        Arrays.fill(keys, Midi.MIDDLE_C);
        float[] gates = new float[voices];
        float[] velocities = new float[voices];
        int[] next = {0};
        return block -> {
            MidiEvents midi = block.midi();
            int event = 0;
            for (int i = 0; i < block.frames(); i++) {
                int struck = -1;
                for (; event < midi.count() && midi.frame(event) <= i; event++) {
                    if (Midi.isNoteOn(midi.status(event), midi.data2(event))) {
                        struck = next[0];
                        next[0] = (struck + 1) % voices;
                        keys[struck] = midi.data1(event);
                        gates[struck] = 1;
                        velocities[struck] = midi.data2(event) / 127f;
                    } else if (Midi.isNoteOff(midi.status(event), midi.data2(event))) {
                        for (int v = 0; v < voices; v++) {
                            gates[v] = keys[v] == midi.data1(event) ? 0 : gates[v];
                        }
                    }
                }
                for (int v = 0; v < voices; v++) {
                    block.write(PITCH)[v][i] = (keys[v] - Midi.MIDDLE_C) / 12f;
                    block.write(GATE)[v][i] = gates[v];
                    block.write(TRIGGER)[v][i] = v == struck ? 1 : 0;
                    block.write(VELOCITY)[v][i] = velocities[v];
                    block.write(AFTERTOUCH)[v][i] = 0;
                }
                block.write(MOD)[0][i] = 0;
            }
        };
    }
}

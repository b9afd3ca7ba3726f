package isochron.engine.core;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;

/** Turns keys into voices. */
final class MidiIn implements ModuleType {
    static final String POLY = "poly";
    static final String LEGATO = "legato";

    static final Setting.Count VOICES = Setting.count("voices", 1, VoiceRule.MAX_VOICES)
            .startingAt(8)
            .help("How many notes sound at once in poly mode");
    static final Setting.Choice MODE = Setting.choice("mode", POLY, "mono", LEGATO)
            .help("Mono and legato play one voice. Legato ties overlapping notes, and glides only between those");
    static final Setting.Decimal BEND_RANGE = Setting.decimal("bend-range", 0, 96)
            .startingAt(2)
            .help("Semitones at the end of the wheel, until the instrument sets another range");
    static final Setting.Toggle MPE =
            Setting.toggle("mpe", false).help("Gives each note its own bend, pressure and timbre, on channels 2 to 16");

    static final Input GLIDE = Input.knob("glide", 0, 5).exponential().unit("s").help("Time to slide to a new note");

    static final Output PITCH = Output.pitch("pitch").help("Octaves above middle C, with bend and glide");
    static final Output GATE = Output.gate("gate").help("Open while a key or a pedal holds the note");
    static final Output TRIGGER = Output.gate("trigger").help("A pulse of 1 ms at each attack");
    static final Output VELOCITY = Output.control("velocity").help("How hard the key was struck, 0 to 1");
    static final Output AFTERTOUCH = Output.control("aftertouch").help("Pressure on the key or its channel, 0 to 1");
    static final Output TIMBRE = Output.control("timbre").help("Controller 74, the slide along an MPE key, 0 to 1");
    static final Output VOLUME =
            Output.control("volume").help("Controller 7 of the note's channel as a gain; 1 until any is sent");
    static final Output EXPRESSION =
            Output.control("expression").help("Controller 11 of the note's channel as a gain; 1 until it is sent");
    static final Output PAN = Output.control("pan").help("Controller 10 of the note's channel, -1 to 1");
    static final Output MOD = Output.control("mod").mono().help("The mod wheel, 0 to 1");
    static final Output BEND = Output.control("bend").mono().help("The pitch wheel, -1 to 1");

    @Override
    public ModuleSpec spec(Settings settings) {
        var unused = Tunings.of(settings); // A scale that cannot be read is reported here, with its line.
        int voices = settings.get(MODE).equals(POLY) ? settings.get(VOICES) : 1;
        return ModuleSpec.named(CoreModules.MIDI_IN, "Keys")
                .in(Category.IO)
                .describedAs("Notes from a MIDI instrument, the computer keyboard or a song, a voice for each.")
                .tagged("midi", "keyboard", "notes", "mpe", "portamento", "scala", "microtuning")
                .with(VOICES, MODE, MidiProcessor.CHANNEL, BEND_RANGE, MPE, Tunings.SCL, Tunings.KBM)
                .with(GLIDE, PITCH, GATE, TRIGGER, VELOCITY, AFTERTOUCH, TIMBRE, MOD, BEND, VOLUME, EXPRESSION, PAN)
                .voices(VoiceRule.fixed(voices))
                .alwaysRunning();
    }

    @Override
    public Processor create(Setup setup) {
        return new VoiceAllocator(setup, Tunings.of(setup.settings()));
    }
}

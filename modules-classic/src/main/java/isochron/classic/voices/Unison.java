package isochron.classic.voices;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import java.util.Arrays;

/** Makes several detuned voices of each one. */
public final class Unison implements ModuleType {
    private static final Setting.Count COPIES = Setting.count("copies", 1, 16)
            .startingAt(3)
            .help("The voices made of each. Beyond 64 in all, each note gets fewer");
    private static final Input PITCH = Input.pitch("pitch").help("The notes");
    private static final Input GATE = Input.gate("gate").help("Their gates");
    private static final Input VELOCITY = Input.control("velocity").help("Any other signal that goes with each note");
    private static final Input DETUNE = Input.knob("detune", 0, 100)
            .limitedTo(0, 4800)
            .startingAt(12)
            .unit("cents")
            .help("How far the outermost copies lie above and below the note");
    private static final Output PITCH_OUT = Output.pitch("pitch").help("The detuned copies");
    private static final Output GATE_OUT = Output.gate("gate").help("The gate of each copy");
    private static final Output VELOCITY_OUT = Output.control("velocity").help("The velocity of each copy");
    private static final Output PLACE =
            Output.control("place").help("From -1 for the lowest copy to 1 for the highest: for a pan");

    @Override
    public ModuleSpec spec(Settings settings) {
        int copies = settings.get(COPIES);
        return ModuleSpec.named("classic.unison", "Unison")
                .in(Category.UTILITIES)
                .describedAs("Plays each note on several detuned voices, which thickens any oscillator.")
                .withEquations("place = 2 i / (copies - 1) - 1\npitch[i] = pitch + place * detune / 1200")
                .tagged("stack", "detune", "voices", "polyphony", "spread")
                .with(COPIES, PITCH, GATE, VELOCITY, DETUNE, PITCH_OUT, GATE_OUT, VELOCITY_OUT, PLACE)
                .voices(inputs -> inputs.widest() * copies)
                .bypass(PITCH, PITCH_OUT)
                .bypass(GATE, GATE_OUT)
                .bypass(VELOCITY, VELOCITY_OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Unison::copy;
    }

    /** All the first copies come first, so that changing their number leaves sounding voices on their notes. */
    private static void copy(PolyBlock block) {
        int notes = Math.max(
                Math.max(block.voices(PITCH), block.voices(GATE)),
                Math.max(block.voices(VELOCITY), block.voices(DETUNE)));
        notes = Math.max(1, notes);
        int frames = block.frames();
        for (int voice = 0; voice < block.voices(); voice++) {
            int note = voice % notes;
            int lastCopy = (block.voices() - 1 - note) / notes;
            int copy = voice / notes;
            float place = lastCopy == 0 ? 0 : 2f * copy / lastCopy - 1;
            float[] pitch = block.read(PITCH)[note];
            float[] detune = block.read(DETUNE)[note];
            float[] out = block.write(PITCH_OUT)[voice];
            for (int i = 0; i < frames; i++) {
                out[i] = pitch[i] + detune[i] * (place / 1200);
            }
            System.arraycopy(block.read(GATE)[note], 0, block.write(GATE_OUT)[voice], 0, frames);
            System.arraycopy(block.read(VELOCITY)[note], 0, block.write(VELOCITY_OUT)[voice], 0, frames);
            Arrays.fill(block.write(PLACE)[voice], 0, frames, place);
        }
    }
}

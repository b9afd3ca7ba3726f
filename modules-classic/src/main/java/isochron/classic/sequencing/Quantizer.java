package isochron.classic.sequencing;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.classic.dsp.Choices;

/** Rounds a pitch to the nearest note of a scale. */
public final class Quantizer implements ModuleType {
    /** Each scale as a row of its twelve semitones, from the root up. */
    private enum Scale {
        MAJOR("x.x.xx.x.x.x"),
        MINOR("x.xx.x.xx.x."),
        HARMONIC_MINOR("x.xx.x.xx..x"),
        MELODIC_MINOR("x.xx.x.x.x.x"),
        DORIAN("x.xx.x.x.xx."),
        PHRYGIAN("xx.x.x.xx.x."),
        LYDIAN("x.x.x.xx.x.x"),
        MIXOLYDIAN("x.x.xx.x.xx."),
        LOCRIAN("xx.x.xx.x.x."),
        MAJOR_PENTATONIC("x.x.x..x.x.."),
        MINOR_PENTATONIC("x..x.x.x..x."),
        BLUES("x..x.xxx..x."),
        WHOLE_TONE("x.x.x.x.x.x."),
        FIFTHS("x......x...."),
        CHROMATIC("xxxxxxxxxxxx");

        private final String semitones;

        Scale(String semitones) {
            this.semitones = semitones;
        }

        /** The nearest note, in semitones from the root. Midway between two, the lower. */
        int nearest(double wanted) {
            int below = (int) Math.floor(wanted);
            int above = below + 1;
            while (!has(below)) {
                below--;
            }
            while (!has(above)) {
                above++;
            }
            return wanted - below <= above - wanted + TIE_SEMITONES ? below : above;
        }

        private boolean has(int semitone) {
            return semitones.charAt(Math.floorMod(semitone, 12)) == 'x';
        }
    }

    /** A black key lies midway between two white ones, give or take a float's rounding, which must not decide. */
    private static final double TIE_SEMITONES = 1e-4;

    /** An input that has just crossed a border must come back over it by this much, so ripple changes the note once. */
    private static final double HYSTERESIS_SEMITONES = 0.4;

    private static final double TRIGGER_SECONDS = 0.001;

    private static final Setting.Choice SCALE =
            Choices.of("scale", Scale.values()).help("The notes that may be played");
    private static final Input IN = Input.pitch("in").help("The pitch to round");
    private static final Input ROOT = Input.knob("root", 0, 11)
            .limitedTo(-120, 120)
            .stepped()
            .unit("st")
            .help("The scale's first note, in semitones above C");
    private static final Output OUT = Output.pitch("out").help("The nearest note of the scale");
    private static final Output TRIGGER = Output.gate("trigger").help("Opens for a millisecond when the note changes");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("classic.quantizer", "Quantizer")
                .in(Category.SEQUENCING)
                .describedAs("Rounds any signal to the notes of a scale, which makes a melody of it.")
                .withEquations("out = (root + the note of the scale nearest to 12 in - root) / 12")
                .tagged("scale", "key", "notes", "snap")
                .with(SCALE, IN, ROOT, OUT, TRIGGER)
                .bypass(IN, OUT);
    }

    @Override
    public Processor create(Setup setup) {
        Scale scale = Choices.chosen(setup, SCALE, Scale.values());
        return Processor.perVoice(() -> new Voice(scale, (int) Math.ceil(TRIGGER_SECONDS * setup.sampleRate())));
    }

    private static final class Voice implements VoiceProcessor {
        private final Scale scale;
        private final int triggerFrames;
        private int note;

        /** The note before, for as long as the input stays near the border with it; after that, the note itself. */
        private int former;

        private int triggerLeft;

        Voice(Scale scale, int triggerFrames) {
            this.scale = scale;
            this.triggerFrames = triggerFrames;
        }

        @Override
        public void process(Block block) {
            float[] in = block.read(IN);
            float[] roots = block.read(ROOT);
            float[] out = block.write(OUT);
            float[] trigger = block.write(TRIGGER);
            for (int i = 0; i < block.frames(); i++) {
                if (i == 0 || in[i] != in[i - 1] || roots[i] != roots[i - 1]) {
                    int root = Math.round(roots[i]);
                    follow(12.0 * in[i], root + scale.nearest(12.0 * in[i] - root));
                }
                out[i] = note / 12f;
                trigger[i] = triggerLeft > 0 ? 1 : 0;
                triggerLeft = Math.max(0, triggerLeft - 1);
            }
        }

        private void follow(double semitones, int nearest) {
            if (nearest != note && !(nearest == former && isNearBorder(semitones))) {
                former = note;
                note = nearest;
                triggerLeft = triggerFrames;
            }
            former = isNearBorder(semitones) ? former : note;
        }

        private boolean isNearBorder(double semitones) {
            return Math.abs(semitones - (note + former) / 2.0) < HYSTERESIS_SEMITONES;
        }

        @Override
        public void reset() {
            note = 0;
            former = 0;
            triggerLeft = 0;
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                note = old.note;
                former = note;
            }
        }
    }
}

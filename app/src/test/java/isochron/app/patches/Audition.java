package isochron.app.patches;

import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.util.ArrayList;
import java.util.List;

/** Plays a patch as a musician would who is trying it out, and keeps what is heard. */
final class Audition implements AutoCloseable {
    static final int RATE = Loudness.RATE;

    /** What every patch of the library is trimmed to. It leaves room for ten fingers at full force. */
    static final double TARGET_LUFS = -22;

    static final int VELOCITY = 100;

    private final Synth synth = new Synth(Timing.offline(RATE));

    /** Idle voices would only cost time, so the keys get no more than will be played. */
    Audition(Patch patch, int voices) {
        Patch played = patch;
        for (PatchModule module : patch.modules()) {
            if (module.type().equals("core.midi-in")) {
                played = played.configure(module.id() + ".voices", voices);
            }
        }
        synth.load(Circuit.of(played, Catalog.builtIn()));
    }

    static boolean isPlayedFromKeys(Patch patch) {
        return patch.about().tags().contains("keys");
    }

    /** What a patch's loudness is taken from: 2 s of middle C, or its first 6 s if it plays itself. */
    float[][] opening(boolean fromKeys) {
        return fromKeys ? press(VELOCITY, Midi.MIDDLE_C).listen(2) : listen(6);
    }

    /** Velocity 0 releases the keys. */
    Audition press(int velocity, int... notes) {
        for (int note : notes) {
            synth.midi(0, 0, Midi.NOTE_ON, note, velocity);
        }
        return this;
    }

    Audition turnModWheel(int value) {
        synth.midi(0, 0, Midi.CONTROL_CHANGE, Midi.MOD_WHEEL, value);
        return this;
    }

    float[][] listen(double seconds) {
        float[][] stereo = new float[2][(int) (seconds * RATE)];
        synth.process(stereo[0], stereo[1], stereo[0].length);
        return stereo;
    }

    /** The faults of modules so far, and the limiter's work if it had any. */
    List<String> problems() {
        List<String> problems = new ArrayList<>(synth.faults().values());
        if (synth.limitedFrames() > 0) {
            problems.add("the limiter worked on " + synth.limitedFrames() + " frames");
        }
        return problems;
    }

    @Override
    public void close() {
        synth.close();
    }
}

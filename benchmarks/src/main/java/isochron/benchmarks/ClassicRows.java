package isochron.benchmarks;

import isochron.benchmarks.chord.Chord;
import isochron.benchmarks.chord.PureDataChord;
import isochron.benchmarks.chord.SuperColliderChord;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The rows of the classic modules. */
final class ClassicRows {
    private static final String VOICE = "64 voices of saw, filter, envelope and amplifier";
    private static final String PAIR = "64 voices of FM from two ";
    private static final String SIX = "64 voices of six operators with envelopes, one with feedback";

    private ClassicRows() {}

    static List<Row> all() {
        List<Row> rows = new ArrayList<>(besideEachPeer("classic", VOICE, Chord.STILL, 1));
        rows.addAll(besideEachPeer("classic-swept", VOICE + ", the envelope moving the cutoff", Chord.SWEPT, 1.5));
        rows.addAll(besideEachPeer("classic-fm-operators", PAIR + "operators", Chord.OPERATORS, 1));
        rows.addAll(besideEachPeer("classic-fm-sines", PAIR + "sine oscillators", Chord.SINES, 1));
        rows.addAll(besideEachPeer("classic-fm-linear", PAIR + "sine oscillators, by freq", Chord.LINEAR, 1));
        rows.addAll(besideEachPeer("classic-fm-six", SIX, Chord.SIX_OPERATORS, 1));
        rows.add(new Row("classic-reverb", "a reverb whose tail has decayed", ClassicRows::reverbTail));
        return rows;
    }

    private static List<Row> besideEachPeer(String name, String work, Chord chord, double aim) {
        ExternalSynth.Job pureData = ExternalSynth.pureData(seconds -> PureDataChord.text(chord, seconds));
        ExternalSynth.Job exact =
                ExternalSynth.superCollider(seconds -> SuperColliderChord.score(chord, seconds, true));
        ExternalSynth.Job coarse =
                ExternalSynth.superCollider(seconds -> SuperColliderChord.score(chord, seconds, false));
        List<Row> rows = new ArrayList<>(List.of(
                new Row(name + "-pd", work, () -> beside(chord, "Pure Data", pureData, aim)),
                new Row(name + "-scsynth", work, () -> beside(chord, "scsynth", exact, aim))));
        if (chord.hasEnvelopes()) {
            String peer = "scsynth with envelopes once a block";
            rows.add(new Row(name + "-scsynth-kr", work, () -> beside(chord, peer, coarse, aim)));
        }
        return rows;
    }

    private static Result beside(Chord chord, String peer, ExternalSynth.Job job, double aim)
            throws IOException, InterruptedException {
        double peerNanos = ExternalSynth.nanosPerVoiceSample(job, Chord.VOICES);
        try (Synth synth = new Synth(Timing.offline(PatchLoad.RATE))) {
            return Result.faster(
                    InterleavedTimer.nanosPerUnit(chord.playing(synth)::getAsLong)[0], peer, peerNanos, aim);
        }
    }

    /** Both rooms hear noise. In one it soon ends, and the tail dies away while the timer warms up. */
    private static Result reverbTail() {
        Patch loud = Patch.EMPTY
                .add("noise", "classic.noise")
                .add("env", "classic.adsr")
                .set("env.gate", 1)
                .add("amp", "classic.vca")
                .set("amp.level", 0)
                .add("room", "classic.reverb")
                .set("room.decay", 1)
                .add("out", "core.output")
                .connect("noise.out", "amp.in")
                .connect("env.out", "amp.level")
                .connect("amp.out", "room.in", 0.1)
                .connect("room.left", "out.left")
                .connect("room.right", "out.right");
        double[] nanos =
                InterleavedTimer.nanosPerUnit(new PatchLoad(loud.set("env.sustain", 0), 1), new PatchLoad(loud, 1));
        return Result.within(nanos[0], "a loud one", nanos[1], 1);
    }
}

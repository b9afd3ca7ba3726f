package isochron.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import org.junit.jupiter.api.Test;

/** Keys that are at rest leave their rows as they are, which must never show. */
class RestingKeysTest {
    private static final Patch KEYS = Patch.EMPTY
            .add("keys", "core.midi-in")
            .configure("keys.voices", 1)
            .add("amp", "test.gain")
            .add("out", "core.output")
            .connect("keys.pitch", "amp.in")
            .connect("amp.out", "out.left");

    @Test
    void aNoteThatBeganInShortBlocksFillsTheLongOnesAfterThem() {
        try (SynthFixture fixture = new SynthFixture(KEYS);
                Tap tap = fixture.synth.tapOutput(PortRef.parse("amp.out"), 1000)) {
            fixture.synth.maintain();
            fixture.play(640);
            fixture.synth.midi(0, 0, Midi.NOTE_ON, 72, 127);
            for (int block = 0; block < 100; block++) {
                fixture.play(3);
            }
            fixture.play(640);

            float[] pitch = new float[940];
            tap.read(0, tap.position(), pitch, pitch.length);
            assertThat(pitch).containsOnly(1);
        }
    }

    @Test
    void anOutputThatNobodyReadForAWhileIsUpToDate() {
        try (SynthFixture fixture = new SynthFixture(KEYS)) {
            assertThat(fixture.listen("keys.velocity", 640)[0]).containsOnly(0);
            fixture.synth.maintain();
            fixture.synth.midi(5, 0, Midi.NOTE_ON, 72, 127);
            fixture.play(6400);

            assertThat(fixture.listen("keys.velocity", 640)[0]).containsOnly(1);
        }
    }
}

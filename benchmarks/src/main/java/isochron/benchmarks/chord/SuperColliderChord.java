package isochron.benchmarks.chord;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@link Chord} as a score for {@code scsynth -N}. A subtractive voice is {@code Saw}, {@code RLPF}, {@code EnvGen} and a
 * product. {@code RLPF} reads its cutoff only once a block, which saves it work. Operators are {@code SinOsc} and {@code
 * SinOscFB}.
 *
 * <p>The bytes follow SuperCollider's "Synth Definition File Format", version 2, and OSC 1.0.
 */
public final class SuperColliderChord {
    private static final int CONTROL_RATE = 1;
    private static final int AUDIO_RATE = 2;
    private static final int MULTIPLY = 2;

    /** EnvGen's code for a segment that bends by a number. */
    private static final int CURVED = 5;

    /** Far more than a definition or the score takes. */
    private static final int CAPACITY = 1 << 16;

    private static final double DEPTH_RADIANS = 2 * Math.PI * Chord.DEPTH_CYCLES;

    private record Unit(int index) {}

    private final List<Float> constants = new ArrayList<>();
    private final ByteBuffer units = ByteBuffer.allocate(CAPACITY);
    private int unitCount;

    private SuperColliderChord() {}

    /**
     * The bytes of a score that lasts some seconds.
     *
     * @param isExact whether the envelope runs at every sample, as in the other two programs, or once in 64
     */
    public static byte[] score(Chord chord, int seconds, boolean isExact) {
        ByteBuffer score = ByteBuffer.allocate(CAPACITY);
        byte[] definition = new SuperColliderChord().definition(chord, isExact ? AUDIO_RATE : CONTROL_RATE);
        bundle(
                score,
                0,
                padded(message("/d_recv", ",b").putInt(definition.length).put(definition)));
        for (int voice = 0; voice < Chord.VOICES; voice++) {
            // The synth's id, "add to the head", the root group; then parameter 0 and its value.
            ByteBuffer start = string(message("/s_new", ",siiiif"), "voice")
                    .putInt(1000 + voice)
                    .putInt(0)
                    .putInt(0);
            bundle(score, 0, start.putInt(0).putFloat((float) Chord.hertz(voice)));
        }
        bundle(score, seconds, message("/c_set", ",if").putInt(0).putFloat(0));
        return bytes(score);
    }

    private byte[] definition(Chord chord, int envelopeRate) {
        Unit hertz = unit("Control", CONTROL_RATE, 0);
        List<Unit> sounds =
                switch (chord) {
                    case STILL, SWEPT -> List.of(subtractive(hertz, chord == Chord.SWEPT, envelopeRate));
                    case OPERATORS, SINES -> List.of(sine(hertz, product(sine(multiple(hertz, 1), 0), DEPTH_RADIANS)));
                    case LINEAR ->
                        List.of(sine(
                                unit("MulAdd", AUDIO_RATE, 0, sine(multiple(hertz, 1), 0), Chord.DEVIATION_HZ, hertz),
                                0));
                    case SIX_OPERATORS -> {
                        Unit gate = gate();
                        Unit fedBack = unit("SinOscFB", AUDIO_RATE, 0, multiple(hertz, 0), Chord.FEEDBACK_RADIANS);
                        yield List.of(
                                stack(fedBack, hertz, gate, envelopeRate),
                                stack(sine(multiple(hertz, 0), 0), hertz, gate, envelopeRate));
                    }
                };
        sounds.forEach(sound -> unit("Out", AUDIO_RATE, 0, 0, sound));

        ByteBuffer file = ByteBuffer.allocate(CAPACITY)
                .put("SCgf".getBytes(US_ASCII))
                .putInt(2)
                .putShort((short) 1);
        name(file, "voice").putInt(constants.size());
        constants.forEach(file::putFloat);
        // One parameter, which starts at 440 and has no name; and at the end, no variants.
        file.putInt(1).putFloat(440).putInt(0);
        return bytes(file.putInt(unitCount).put(bytes(units)).putShort((short) 0));
    }

    private Unit subtractive(Unit hertz, boolean isSwept, int envelopeRate) {
        Unit envelope = envelope(gate(), Chord.VOLUME, envelopeRate);
        Object cutoff = isSwept
                ? unit("MulAdd", envelopeRate, 0, envelope, Chord.SWEEP_HZ / Chord.VOLUME, Chord.CUTOFF_HZ)
                : Chord.CUTOFF_HZ;
        return product(unit("RLPF", AUDIO_RATE, 0, unit("Saw", AUDIO_RATE, 0, hertz), cutoff, 1 / Chord.Q), envelope);
    }

    private Unit stack(Unit first, Unit hertz, Unit gate, int envelopeRate) {
        Unit second = sine(multiple(hertz, 1), product(first, envelope(gate, DEPTH_RADIANS, envelopeRate)));
        Unit carrier = sine(hertz, product(second, envelope(gate, DEPTH_RADIANS, envelopeRate)));
        return product(carrier, envelope(gate, Chord.VOLUME, envelopeRate));
    }

    /** The frequency of a place in a stack. */
    private Unit multiple(Unit hertz, int place) {
        return unit("BinaryOpUGen", CONTROL_RATE, MULTIPLY, hertz, Chord.RATIOS.get(place));
    }

    private Unit sine(Unit hertz, Object radians) {
        return unit("SinOsc", AUDIO_RATE, 0, hertz, radians);
    }

    private Unit product(Unit sound, Object level) {
        return unit("BinaryOpUGen", AUDIO_RATE, MULTIPLY, sound, level);
    }

    private Unit gate() {
        return unit("LFPulse", CONTROL_RATE, 0, 1, 0, Chord.HELD_SECONDS);
    }

    private Unit envelope(Unit gate, double peak, int rate) {
        // Gate, scale, bias, time scale, done action; start, segments, release node, no loop node; then the segments.
        return unit(
                "EnvGen",
                rate,
                0,
                gate,
                peak,
                0,
                1,
                0,
                0,
                3,
                2,
                -99,
                1,
                Chord.ATTACK_SECONDS,
                CURVED,
                -1,
                Chord.SUSTAIN,
                Chord.DECAY_SECONDS,
                CURVED,
                -6.9,
                0,
                Chord.RELEASE_SECONDS,
                CURVED,
                -6.9);
    }

    /** Adds a unit generator, whose inputs are numbers and earlier units. */
    private Unit unit(String type, int rate, int operator, Object... inputs) {
        boolean hasOutput = !type.equals("Out");
        name(units, type)
                .put((byte) rate)
                .putInt(inputs.length)
                .putInt(hasOutput ? 1 : 0)
                .putShort((short) operator);
        for (Object input : inputs) {
            if (input instanceof Unit source) {
                units.putInt(source.index()).putInt(0);
            } else {
                units.putInt(-1).putInt(constants.size());
                constants.add(((Number) input).floatValue());
            }
        }
        if (hasOutput) {
            units.put((byte) rate);
        }
        return new Unit(unitCount++);
    }

    private static ByteBuffer name(ByteBuffer buffer, String name) {
        return buffer.put((byte) name.length()).put(name.getBytes(US_ASCII));
    }

    private static ByteBuffer message(String address, String types) {
        return string(string(ByteBuffer.allocate(CAPACITY), address), types);
    }

    private static ByteBuffer string(ByteBuffer buffer, String text) {
        return padded(buffer.put(text.getBytes(US_ASCII)).put((byte) 0));
    }

    private static ByteBuffer padded(ByteBuffer buffer) {
        return buffer.put(new byte[-buffer.position() & 3]);
    }

    private static void bundle(ByteBuffer score, int seconds, ByteBuffer message) {
        ByteBuffer bundle =
                string(ByteBuffer.allocate(CAPACITY), "#bundle").putInt(seconds).putInt(0);
        bundle.putInt(message.position()).put(bytes(message));
        score.putInt(bundle.position()).put(bytes(bundle));
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }
}

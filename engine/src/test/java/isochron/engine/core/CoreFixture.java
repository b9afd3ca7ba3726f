package isochron.engine.core;

import isochron.api.Output;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PortRef;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Tap;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One module, called "m", in a real synth that is played message by message. */
final class CoreFixture {
    static final int RATE = 48_000;

    /** What passes after each message: longer than any smoothing. */
    static final int STEP = 480;

    private static final Catalog CATALOG = Catalog.builtIn();
    private static final int HISTORY = 1 << 16;

    private final Synth synth = new Synth(Timing.offline(RATE));
    private final Map<String, Tap> taps = new HashMap<>();
    private Patch patch;
    private int channel = 1;
    private int source;

    private CoreFixture(Patch patch) {
        this.patch = patch;
        Circuit circuit = Circuit.of(patch, CATALOG);
        for (Output output : circuit.spec("m").orElseThrow().outputs()) {
            taps.put(output.name(), synth.tapOutput(PortRef.parse("m." + output.name()), HISTORY));
        }
        synth.load(circuit);
    }

    /** A module with settings, given as name, value, name, value... */
    static CoreFixture of(String type, Object... settings) {
        Patch patch = Patch.EMPTY.add("m", type);
        for (int i = 0; i < settings.length; i += 2) {
            patch = patch.configure("m." + settings[i], settings[i + 1]);
        }
        return new CoreFixture(patch);
    }

    static CoreFixture keys(Object... settings) {
        return of(CoreModules.MIDI_IN, settings);
    }

    CoreFixture edit(UnaryOperator<Patch> change) {
        patch = change.apply(patch);
        synth.load(Circuit.of(patch, CATALOG));
        return run(4 * STEP);
    }

    CoreFixture channel(int number) {
        channel = number;
        return this;
    }

    CoreFixture source(int number) {
        source = number;
        return this;
    }

    CoreFixture on(int... notes) {
        IntStream.of(notes).forEach(note -> send(Midi.NOTE_ON, note, 100));
        return this;
    }

    CoreFixture off(int... notes) {
        IntStream.of(notes).forEach(note -> send(Midi.NOTE_OFF, note, 0));
        return this;
    }

    CoreFixture cc(int controller, int value) {
        return send(Midi.CONTROL_CHANGE, controller, value);
    }

    CoreFixture pedal(boolean isDown) {
        return cc(64, isDown ? 127 : 0);
    }

    CoreFixture bend(int value) {
        return send(Midi.PITCH_BEND, value & 0x7F, value >> 7);
    }

    CoreFixture rpn(int parameter, int value) {
        return cc(101, 0).cc(100, parameter).cc(6, value);
    }

    CoreFixture send(int command, int data1, int data2) {
        return queue(0, command, data1, data2).run(STEP);
    }

    CoreFixture send(int systemStatus) {
        return send(systemStatus, 0, 0);
    }

    /** Schedules a message, and lets no time pass. */
    CoreFixture queue(int framesAhead, int command, int data1, int data2) {
        synth.midi(framesAhead, source, command < Midi.SYSTEM ? command + channel - 1 : command, data1, data2);
        return this;
    }

    CoreFixture run(int frames) {
        synth.process(new float[frames], new float[frames], frames);
        return this;
    }

    int voices() {
        return taps.get("gate").voices();
    }

    /** The last frames of an output. */
    float[] last(int frames, String output, int voice) {
        float[] samples = new float[frames];
        taps.get(output).read(voice, taps.get(output).position(), samples, frames);
        return samples;
    }

    float[] all(String output, int voice) {
        return last((int) taps.get(output).position(), output, voice);
    }

    double now(String output, int voice) {
        return last(1, output, voice)[0];
    }

    double now(String output) {
        return now(output, 0);
    }

    /** A voice's pitch as a MIDI note with a fraction. */
    double note(int voice) {
        return 60 + 12 * now("pitch", voice);
    }

    /** The notes whose gates are open, lowest first. */
    List<Integer> sounding() {
        return IntStream.range(0, voices())
                .filter(voice -> now("gate", voice) > 0.5)
                .mapToObj(voice -> (int) Math.round(note(voice)))
                .sorted()
                .toList();
    }

    /** The frames on which an output has opened. */
    List<Integer> edges(String output, int voice) {
        float[] gate = all(output, voice);
        return IntStream.range(0, gate.length)
                .filter(i -> gate[i] > 0.5 && (i == 0 || gate[i - 1] <= 0.5))
                .boxed()
                .toList();
    }

    /** How often an envelope on any gate has started. */
    int attacks() {
        return IntStream.range(0, voices()).map(v -> edges("gate", v).size()).sum();
    }

    double largestStep(String output) {
        float[] samples = all(output, 0);
        return Measure.difference(
                Arrays.copyOf(samples, samples.length - 1), Arrays.copyOfRange(samples, 1, samples.length));
    }
}

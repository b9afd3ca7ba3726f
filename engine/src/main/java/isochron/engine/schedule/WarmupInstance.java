package isochron.engine.schedule;

import isochron.api.Input;
import isochron.api.Sleep;
import isochron.api.dsp.VoiceSets;
import isochron.engine.circuit.Unit;
import isochron.engine.dsp.Ramp;
import isochron.engine.midi.Midi;
import java.util.Arrays;
import java.util.List;

/**
 * A copy of a module that nobody hears. The JIT leaves out the paths that it has not seen taken, and throws its work away when
 * one is. So the copy is put through what a musician will do: a note begins, bends, is held and ends, and its voices sleep and wake. Of its knobs, only
 * those with a cable move, since moving all those of a flow would set off seconds of calibration.
 */
final class WarmupInstance {
    private static final int SEGMENT_BLOCKS = 16;

    /** How far a knob moves, as a share of its travel. */
    private static final double NUDGE = 0.05;

    private static final int KEY = 64;
    private static final int VELOCITY = 100;

    private final Unit unit;
    private final Timing timing;
    private final Runnable afterBlock;
    private final HostInput host;
    private final Node node;
    private final Task task;
    private final List<Input> inputs;
    /** The inputs as the patch has them, and with a cable on every socket. Notes take them in turn. */
    private final List<InputMixer[]> wirings;

    private final boolean[] used;
    private InputMixer[] mixers;
    private int notes;

    WarmupInstance(Unit unit, Timing timing, Runnable afterBlock) {
        this.unit = unit;
        this.timing = timing;
        this.afterBlock = afterBlock;
        host = new HostInput(timing.blockFrames());
        node = new Node(unit, unit.module(), timing, host, new ModuleFaults());
        inputs = unit.spec().inputs();
        Signal ones = new Signal(unit.voices(), timing.blockFrames());
        for (float[] buffer : ones.buffers) {
            Arrays.fill(buffer, 1);
        }
        var unused = ones.scan(timing.blockFrames());
        wirings = List.of(mixers(ones, false), mixers(ones, true));
        mixers = wirings.get(0);
        used = new boolean[node.signals.length];
        Arrays.fill(used, true);
        task = new Task(new Node[] {node}, false);
        if (unit.spec().sleep() != Sleep.NEVER) {
            wirings.stream().flatMap(Arrays::stream).forEach(InputMixer::reserveParts);
            Arrays.stream(node.signals).forEach(Signal::reserveSpare);
        }
        afterBlock.run();
    }

    /** Plays one note from start to end, and gives the share of real time that holding it took. */
    double playNote() {
        int segmentFrames = SEGMENT_BLOCKS * timing.blockFrames();
        mixers = wirings.get(notes % wirings.size());
        node.wire(mixers, mixers, used, null, false);
        host.add(1, 0, Midi.NOTE_ON, KEY, VELOCITY);
        move(1, 0, 0);
        playSegment();
        move(0.75f, NUDGE, segmentFrames);
        playSegment();
        long heldNanos = playSegment();
        host.add(1, 0, Midi.NOTE_OFF, KEY, 0);
        move(0, 0, segmentFrames / 2);
        playSegment();
        if (unit.spec().sleep() != Sleep.NEVER) {
            sleepAndWake();
        }
        notes++;
        return heldNanos * 1e-9 * timing.sampleRate() / timing.blockFrames();
    }

    int notes() {
        return notes;
    }

    void close() {
        var unused = node.close(); // The module that is heard reports the same failure when it is closed.
    }

    private void sleepAndWake() {
        if (node.sleep.sleepAllBut(node.sleep.refusing())) {
            playSegment();
            node.sleep.wakeAt(timing.blockFrames() / 2, 1);
            playSegment();
            node.sleep.wakeAt(0, VoiceSets.all(unit.voices()));
        }
    }

    private InputMixer[] mixers(Signal ones, boolean cablesEverySocket) {
        return inputs.stream()
                .map(input -> mixer(input, ones, cablesEverySocket))
                .toArray(InputMixer[]::new);
    }

    /** A module may run other code once a socket has a cable. So what moves is a cable from a signal of 1, by its gain. */
    private InputMixer mixer(Input input, Signal ones, boolean cablesEverySocket) {
        boolean moves = (cablesEverySocket && !input.hasKnob())
                || unit.incoming().stream().anyMatch(wire -> wire.input().name().equals(input.name()));
        return new InputMixer(
                input,
                new Ramp(UnitSetup.rawKnob(unit.module(), input)),
                moves ? List.of(new CableState(ones, new Ramp(0), false)) : List.of(),
                unit.voices(),
                timing.blockFrames());
    }

    private void move(float socketValue, double nudge, int frames) {
        for (int i = 0; i < mixers.length; i++) {
            Input input = inputs.get(i);
            for (CableState cable : mixers[i].cables) {
                cable.gain().moveTo(input.hasKnob() ? offset(input, nudge) : socketValue, frames);
            }
        }
    }

    private float offset(Input knob, double nudge) {
        double position = knob.positionOf(UnitSetup.rawKnob(unit.module(), knob));
        return (float) (knob.valueAt(position > 0.5 ? position - nudge : position + nudge) - knob.valueAt(position));
    }

    /** Gives the time of the quickest block, since the others may have had to wait for a core. */
    private long playSegment() {
        int frames = timing.blockFrames();
        long leastNanos = Long.MAX_VALUE;
        for (int block = 0; block < SEGMENT_BLOCKS; block++) {
            long began = System.nanoTime();
            host.beginBlock(frames);
            task.run(frames);
            host.endBlock(frames);
            leastNanos = Math.min(leastNanos, System.nanoTime() - began);
            afterBlock.run();
        }
        host.compact();
        return leastNanos;
    }
}

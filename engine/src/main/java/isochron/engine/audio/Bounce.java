package isochron.engine.audio;

import isochron.engine.bridge.PanelParameter;
import isochron.engine.bridge.SharedBlock;
import isochron.engine.circuit.Circuit;
import isochron.engine.command.Command;
import isochron.engine.command.SystemExclusive;
import isochron.engine.midi.Midi;
import isochron.engine.patch.Patch;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import java.nio.ByteBuffer;

/** A DAW's blocks played as a render plays them: on a new synth, whose modules wait for their background work. */
final class Bounce {
    final Synth synth;

    /** Whether a message has come that is not followed. */
    volatile boolean hasPassedOver;

    private final DawControls controls;
    private final SystemExclusive exclusive = new SystemExclusive(this::send);
    private final float[][] in = new float[2][SharedBlock.MAX_FRAMES];
    private final float[][] out = new float[2][SharedBlock.MAX_FRAMES];
    private int frame;
    private boolean hasHadNote;

    /** The knobs start where the first block's automation has them. */
    Bounce(Circuit circuit, SharedBlock first) {
        Patch patch = circuit.patch();
        for (PanelParameter parameter : PanelParameter.of(circuit)) {
            float position = first.automation(parameter.index());
            if (!Float.isNaN(position)) {
                patch = patch.withKnob(parameter.knob(), parameter.valueAt(position));
            }
        }
        synth = new Synth(Timing.offline(first.sampleRate()));
        synth.load(Circuit.of(patch, circuit.catalog()));
        controls = new DawControls(synth);
        controls.acceptAutomation(first);
    }

    void play(SharedBlock block) {
        controls.follow(block);
        int firstNoteFrame = -1;
        for (int index = 0; index < block.midiCount(); index++) {
            frame = block.selectMidi(index);
            receive(block);
            if (!hasHadNote && Midi.isNoteOn(block.midiByte(0), block.midiByte(2))) {
                hasHadNote = true;
                firstNoteFrame = frame;
            }
        }
        // As in Score.asPlayed: what a song sets before its first note is in place when that sounds.
        if (synth.position() == 0) {
            finishGlides(0);
        }
        if (firstNoteFrame >= 0) {
            finishGlides(firstNoteFrame);
        }
        block.read(0, in[0], in[1], block.frames());
        synth.process(in[0], in[1], out[0], out[1], block.frames());
        block.write(0, out[0], out[1], block.frames());
        block.setLatencyFrames(synth.latencyFrames());
    }

    private void receive(SharedBlock block) {
        int status = block.midiByte(0);
        if (status == SystemExclusive.START || status < Midi.NOTE_OFF) {
            ByteBuffer bytes = ByteBuffer.allocate(block.midiSize());
            while (bytes.hasRemaining()) {
                bytes.put((byte) block.midiByte(bytes.position()));
            }
            hasPassedOver |= !exclusive.receive(SystemExclusive.END, bytes.flip());
        } else if (!Command.isPart(status)) {
            send(Midi.pack(status, block.midiByte(1) & Midi.MAX_DATA, block.midiByte(2) & Midi.MAX_DATA));
        }
    }

    private void finishGlides(int at) {
        frame = at;
        Command.FINISH_GLIDES.send(this::send);
    }

    private void send(int message) {
        hasPassedOver |=
                !synth.midi(frame, MidiQueue.CALLBACK, Midi.status(message), Midi.data1(message), Midi.data2(message));
    }
}

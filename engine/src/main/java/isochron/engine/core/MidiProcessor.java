package isochron.engine.core;

import isochron.api.MidiEvents;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.engine.midi.Midi;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a block at its MIDI messages, so that each takes effect on its own frame. */
abstract class MidiProcessor implements Processor {
    static final int ALL_CHANNELS = 0;
    static final int NO_SOURCE = -1;

    static final Setting.Choice CHANNEL = Setting.choice(
                    "channel",
                    Stream.concat(
                                    Stream.of("all"),
                                    IntStream.rangeClosed(1, Midi.CHANNELS).mapToObj(Integer::toString))
                            .toArray(String[]::new))
            .help("The MIDI channel to listen to");

    /** The setting {@link #CHANNEL}: 1..16, or {@link #ALL_CHANNELS}. */
    static int channel(Settings settings) {
        return CHANNEL.options().indexOf(settings.get(CHANNEL));
    }

    @Override
    public final void process(PolyBlock block) {
        MidiEvents midi = block.midi();
        int done = 0;
        for (int i = 0; i < midi.count(); i++) {
            int frame = midi.frame(i);
            if (frame > done) {
                write(block, done, frame);
                done = frame;
            }
            prepareFor(block, frame);
            receive(midi.status(i), midi.data1(i), midi.data2(i), midi.source(i));
        }
        if (done < block.frames()) {
            write(block, done, block.frames());
        }
    }

    /** Reads the inputs that a message on this frame may need. */
    void prepareFor(PolyBlock block, int frame) {}

    abstract void receive(int status, int data1, int data2, int source);

    /** Writes at least one frame, in which no message arrives. */
    abstract void write(PolyBlock block, int from, int to);
}

package isochron.engine.audio;

import isochron.engine.command.Command;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;
import java.util.function.IntConsumer;

/** Turns another program's transport into the MIDI clock that {@code core.midi-clock} follows. Audio thread only. */
final class TransportClock {
    private static final int TICKS_PER_QUARTER = 24;
    private static final int TICKS_PER_SIXTEENTH = 6;

    /** A song position has 14 bits of sixteenths. Beyond them it goes back by this many, which every division divides. */
    private static final int POSITIONS = 1 << 14;

    private static final int POSITION_WRAP = 3 << 12;

    /** A transport rounds its position, to as few as 96 parts of a beat. Within this many ticks, our own count is finer. */
    private static final double ROUNDING_TICKS = 0.26;

    /** Further than this from where it was expected, the transport has been moved. */
    private static final double JUMP_TICKS = 2;

    private final Synth synth;
    private final int source;
    private final IntConsumer sender = this::send;
    private boolean isRolling;
    private double ticks;
    private long nextTick;
    private int microsPerQuarter;
    private int frame;

    TransportClock(Synth synth, int source) {
        this.synth = synth;
        this.source = source;
    }

    /** Call it before the synth makes {@code frames}, with the transport as it stands at the first of them. */
    void follow(boolean rolls, double quarters, double quartersPerMinute, int frames) {
        frame = 0;
        double reported = quarters * TICKS_PER_QUARTER;
        boolean plays = rolls && quartersPerMinute > 0 && Double.isFinite(reported + quartersPerMinute);
        if (isRolling && (!plays || Math.abs(reported - ticks) > JUMP_TICKS)) {
            send(Midi.pack(Midi.STOP, 0, 0));
            isRolling = false;
        }
        if (!plays) {
            return;
        }
        if (!isRolling) {
            start(reported);
        } else if (Math.abs(reported - ticks) > ROUNDING_TICKS) {
            ticks = reported;
        }
        int tempo = (int) Math.round(60e6 / quartersPerMinute);
        if (tempo != microsPerQuarter) {
            microsPerQuarter = tempo;
            Command.TEMPO.send(0, 0, tempo, sender);
        }
        double framesPerTick = 60 * synth.timing().sampleRate() / (quartersPerMinute * TICKS_PER_QUARTER);
        for (; Math.round((nextTick - ticks) * framesPerTick) < frames; nextTick++) {
            frame = (int) Math.max(0, Math.round((nextTick - ticks) * framesPerTick));
            if (nextTick % TICKS_PER_QUARTER == 0) {
                // A module that has been added since the start knows neither.
                sendPosition();
                Command.TEMPO.send(0, 0, tempo, sender);
            }
            send(Midi.pack(Midi.CLOCK, 0, 0));
        }
        ticks += frames / framesPerTick;
    }

    /** MIDI starts on a sixteenth, so the clock waits for the next one. */
    private void start(double reported) {
        isRolling = true;
        ticks = reported;
        microsPerQuarter = 0;
        nextTick =
                TICKS_PER_SIXTEENTH * (long) Math.max(0, Math.ceil((reported - ROUNDING_TICKS) / TICKS_PER_SIXTEENTH));
        send(Midi.pack(Midi.START, 0, 0));
        sendPosition();
    }

    private void sendPosition() {
        long sixteenths = nextTick / TICKS_PER_SIXTEENTH;
        int position = (int)
                (sixteenths < POSITIONS
                        ? sixteenths
                        : POSITIONS - POSITION_WRAP + (sixteenths - POSITIONS) % POSITION_WRAP);
        send(Midi.pack(Midi.SONG_POSITION, position & Midi.MAX_DATA, position >> 7));
    }

    private void send(int message) {
        var unused = synth.midi(frame, source, Midi.status(message), Midi.data1(message), Midi.data2(message));
    }
}

package isochron.engine.core;

import isochron.api.Category;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.command.Command;
import isochron.engine.command.CommandReader;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** Follows the clock and the transport of a sequencer or a drum machine. */
final class MidiClock implements ModuleType {
    private static final int TICKS_PER_BEAT = 24;
    private static final int TICKS_PER_WHOLE_NOTE = 4 * TICKS_PER_BEAT;

    /** A song position counts sixteenth notes. */
    private static final int TICKS_PER_POSITION = TICKS_PER_WHOLE_NOTE / 16;

    /** A clock that is silent for this long has gone, and another may take its place. */
    private static final double SILENCE_SECONDS = 1;

    private static final Setting.Choice DIVISION = Setting.choice(
                    "division", "1/1", "1/2", "1/4", "1/6", "1/8", "1/12", "1/16", "1/24", "1/32")
            .startingAt("1/16")
            .help("The note value of one pulse. 1/6, 1/12 and 1/24 are triplets");
    private static final Output CLOCK = Output.gate("clock").help("Opens on each division, for half of it");
    private static final Output RESET = Output.gate("reset").help("A pulse together with the song's first clock");
    private static final Output RUN = Output.gate("run").help("Open while the song plays");
    private static final Output TEMPO =
            Output.control("tempo").help("Beats a minute: a song's own, or an instrument's over the last beat");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(CoreModules.MIDI_CLOCK, "MIDI clock")
                .in(Category.IO)
                .describedAs("Keeps sequencers in step with a song, a drum machine or a DAW.")
                .tagged("sync", "tempo", "transport", "bpm")
                .with(DIVISION, CLOCK, RESET, RUN, TEMPO)
                .alwaysRunning();
    }

    @Override
    public Processor create(Setup setup) {
        int perWholeNote = Integer.parseInt(setup.get(DIVISION).substring("1/".length()));
        return new Follower(TICKS_PER_WHOLE_NOTE / perWholeNote, new Transport(setup.sampleRate()));
    }

    private static boolean isOfTransport(int status) {
        return switch (status) {
            case Midi.CLOCK, Midi.START, Midi.CONTINUE, Midi.STOP, Midi.SONG_POSITION, Midi.RESET -> true;
            default -> false;
        };
    }

    private static final class Follower extends MidiProcessor {
        private final int ticksPerPulse;
        private final CommandReader commands = new CommandReader();
        private Transport transport;

        Follower(int ticksPerPulse, Transport transport) {
            this.ticksPerPulse = ticksPerPulse;
            this.transport = transport;
        }

        @Override
        public void takeOver(Processor previous, boolean sameSettings) {
            if (previous instanceof Follower old) {
                transport = old.transport;
            }
        }

        @Override
        void receive(int status, int data1, int data2, int source) {
            if (commands.read(status, data1, data2, source) == Command.TEMPO && source == transport.source) {
                transport.beatsPerMinute = (float) (60e6 / Math.max(1, commands.value()));
                transport.isTempoStated = true;
            } else if (isOfTransport(status) && transport.follows(status, source)) {
                switch (status) {
                    case Midi.CLOCK -> transport.tick(ticksPerPulse);
                    case Midi.START -> transport.start();
                    case Midi.CONTINUE -> transport.isStopped = false;
                    case Midi.STOP -> transport.stop();
                    case Midi.SONG_POSITION -> transport.position = (long) TICKS_PER_POSITION * (data2 << 7 | data1);
                    case Midi.RESET -> transport.loseSource();
                    default -> {}
                }
            }
        }

        @Override
        void write(PolyBlock block, int from, int to) {
            transport.clock.fill(block.write(CLOCK)[0], from, to);
            transport.reset.fill(block.write(RESET)[0], from, to);
            Arrays.fill(block.write(RUN)[0], from, to, transport.isRunning ? 1 : 0);
            Arrays.fill(block.write(TEMPO)[0], from, to, transport.beatsPerMinute);
            transport.frame += to - from;
        }
    }

    private static final class Transport {
        final Gate clock = new Gate();
        final Gate reset = new Gate();
        final double sampleRate;

        /** The frames of the last beat's ticks, as a ring. */
        final long[] tickFrames = new long[TICKS_PER_BEAT];

        long frame;

        /** When the leader last ticked, or took the lead. */
        long lastHeardFrame;

        long ticksHeard;
        long position;
        int source = MidiProcessor.NO_SOURCE;
        float beatsPerMinute;
        boolean isRunning;

        /** A song says what its tempo is, so there is no need to measure it. */
        boolean isTempoStated;

        /** False at first, so that a clock that was running before we listened is followed without a start. */
        boolean isStopped;

        Transport(double sampleRate) {
            this.sampleRate = sampleRate;
        }

        /** Two clocks at once would double the tempo, so one leads: the first to tick, or the last to start. */
        boolean follows(int status, int from) {
            boolean isVacant = source == MidiProcessor.NO_SOURCE || hasFallenSilent();
            if (from != source && (status == Midi.START || (isVacant && status != Midi.RESET))) {
                source = from;
                isTempoStated = false;
                ticksHeard = 0;
                lastHeardFrame = frame;
            }
            return from == source;
        }

        void start() {
            clock.close();
            isStopped = false;
            position = 0;
        }

        void stop() {
            clock.close();
            isStopped = true;
            isRunning = false;
        }

        void loseSource() {
            stop();
            isStopped = false;
            source = MidiProcessor.NO_SOURCE;
        }

        void tick(int ticksPerPulse) {
            measureTempo();
            if (isStopped) {
                return;
            }
            isRunning = true;
            long phase = position % ticksPerPulse;
            if (phase == 0) {
                clock.open();
            } else if (phase >= ticksPerPulse / 2) {
                clock.close();
            }
            if (position++ == 0) {
                reset.pulse(Gate.triggerFrames(sampleRate));
                reset.riseWith(clock);
            }
        }

        private boolean hasFallenSilent() {
            return frame - lastHeardFrame > SILENCE_SECONDS * sampleRate;
        }

        private void measureTempo() {
            if (hasFallenSilent()) {
                ticksHeard = 0;
            }
            long ticks = Math.min(ticksHeard, TICKS_PER_BEAT);
            long frames = frame - tickFrames[(int) ((ticksHeard - ticks) % TICKS_PER_BEAT)];
            if (ticks > 0 && frames > 0 && !isTempoStated) {
                beatsPerMinute = (float) (60 * sampleRate * ticks / (TICKS_PER_BEAT * (double) frames));
            }
            tickFrames[(int) (ticksHeard++ % TICKS_PER_BEAT)] = frame;
            lastHeardFrame = frame;
        }
    }
}

package isochron.classic.sequencing;

import static isochron.classic.sequencing.TickCounter.CLOCK;
import static isochron.classic.sequencing.TickCounter.RESET;

import isochron.api.Block;
import isochron.api.Category;
import isochron.api.Display;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceProcessor;
import isochron.api.dsp.Noise;
import isochron.api.dsp.Signals;
import isochron.classic.dsp.Choices;
import java.util.List;
import java.util.stream.IntStream;

/** A row of notes and rests that a clock steps through. */
public final class Sequencer implements ModuleType {
    private enum Direction {
        FORWARD,
        BACKWARD,
        PENDULUM,
        RANDOM
    }

    private static final int MAX_STEPS = 32;
    private static final Setting.Count STEPS =
            Setting.count("steps", 1, MAX_STEPS).startingAt(8).help("The length of the row");
    private static final Setting.Choice DIRECTION =
            Choices.of("direction", Direction.values()).help("The order in which the steps are played");
    private static final List<Input> NOTES = IntStream.rangeClosed(1, MAX_STEPS)
            .mapToObj(step -> Input.knob("note" + step, -24, 24)
                    .limitedTo(-120, 120)
                    .stepped()
                    .unit("st")
                    .help("The note of step " + step + ", in semitones from middle C"))
            .toList();
    private static final List<Input> GATES = IntStream.rangeClosed(1, MAX_STEPS)
            .mapToObj(step -> Input.knob("gate" + step, 0, 1)
                    .stepped()
                    .startingAt(1)
                    .help("Whether step " + step + " plays or rests"))
            .toList();
    private static final Output OUT = Output.pitch("out").help("The pitch of the last step that played");
    private static final Output GATE = Output.gate("gate").help("The clock, on the steps that play");
    private static final Output POSITION = Output.control("position").help("The number of the step, from 0");

    @Override
    public ModuleSpec spec(Settings settings) {
        List<Input> notes = NOTES.subList(0, settings.get(STEPS));
        List<Input> gates = GATES.subList(0, notes.size());
        return ModuleSpec.named("classic.sequencer", "Sequencer")
                .in(Category.SEQUENCING)
                .describedAs("Plays a row of up to 32 notes and rests, one for each tick of a clock.")
                .withEquations("out = note[position] / 12\ngate = clock and gate[position]")
                .tagged("steps", "melody", "pattern", "riff")
                .with(STEPS, DIRECTION, CLOCK, RESET)
                .with(notes)
                .with(gates)
                .with(OUT, GATE, POSITION, new Display.Steps(notes, gates, POSITION));
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(voice -> new Voice(setup, new Noise(setup.seed(), voice)));
    }

    private static final class Voice implements VoiceProcessor {
        private final int steps;
        private final Direction direction;
        private final Noise noise;
        private TickCounter counter;
        private int position;

        /** A rest keeps the pitch before it, so that a note's release does not jump. */
        private int sounding;

        private boolean plays;

        Voice(Setup setup, Noise noise) {
            this.noise = noise;
            steps = setup.get(STEPS);
            direction = Choices.chosen(setup, DIRECTION, Direction.values());
            counter = new TickCounter(setup.sampleRate());
        }

        @Override
        public void process(Block block) {
            float[] clock = block.read(CLOCK);
            float[] reset = block.read(RESET);
            float[] out = block.write(OUT);
            float[] gate = block.write(GATE);
            float[] positions = block.write(POSITION);
            float[] note = block.read(NOTES.get(sounding));
            for (int i = 0; i < block.frames(); i++) {
                if (counter.next(clock[i], reset[i])) {
                    position = positionAt(counter.tick());
                    plays = Signals.isOpen(block.read(GATES.get(position))[i]);
                    sounding = plays ? position : sounding;
                    note = block.read(NOTES.get(sounding));
                }
                out[i] = note[i] / 12;
                gate[i] = plays && counter.isOpen() ? 1 : 0;
                positions[i] = counter.tick() < 0 ? 0 : position;
            }
        }

        @Override
        public void reset() {
            counter.reset();
            sounding = 0;
        }

        @Override
        public void takeOver(VoiceProcessor previous) {
            if (previous instanceof Voice old) {
                counter = old.counter;
                position = old.position % steps;
                sounding = old.sounding % steps;
                plays = old.plays;
            }
        }

        private int positionAt(long tick) {
            return switch (direction) {
                case FORWARD -> (int) (tick % steps);
                case BACKWARD -> steps - 1 - (int) (tick % steps);
                case PENDULUM -> TickCounter.toAndFro(tick, steps);
                case RANDOM -> (int) (noise.nextUnit() * steps);
            };
        }
    }
}

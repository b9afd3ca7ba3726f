package isochron.engine.core;

import isochron.api.Category;
import isochron.api.Display;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.midi.Midi;
import java.util.Arrays;

/** Any one MIDI controller as a signal. */
final class MidiCc implements ModuleType {
    private static final Setting.Count CONTROLLER = Setting.count("controller", 0, Midi.ALL_SOUND_OFF - 1)
            .startingAt(Midi.MOD_WHEEL)
            .help("Its number: 1 mod wheel, 2 breath, 7 volume, 11 expression, 64 sustain pedal");
    private static final Setting.Decimal INITIAL =
            Setting.decimal("initial", 0, 1).help("The value until the controller first moves");
    private static final Output OUT = Output.control("out").help("The controller, 0 to 1, smoothed");
    private static final Output GATE = Output.gate("gate").help("Open in the upper half of the controller's travel");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("core.midi-cc", "Controller")
                .in(Category.IO)
                .describedAs("A knob, fader, pedal or switch of a MIDI instrument, as a signal.")
                .tagged("midi", "cc", "breath", "expression", "pedal", "fader")
                .with(CONTROLLER, MidiProcessor.CHANNEL, INITIAL, OUT, GATE, new Display.Meter(OUT))
                .alwaysRunning();
    }

    @Override
    public Processor create(Setup setup) {
        int listensTo = MidiProcessor.channel(setup.settings());
        SmoothedController controller =
                new SmoothedController(setup.get(CONTROLLER), setup.get(INITIAL), setup.sampleRate());
        return new MidiProcessor() {
            @Override
            void receive(int status, int data1, int data2, int source) {
                int channel = Midi.channel(status);
                if (status >= Midi.SYSTEM) {
                    controller.receiveSystem(status, data1, source);
                } else if (Midi.command(status) == Midi.CONTROL_CHANGE
                        && (listensTo == ALL_CHANNELS || listensTo == channel)) {
                    controller.receive(channel, data1, data2, source);
                }
            }

            @Override
            void write(PolyBlock block, int from, int to) {
                controller.fill(block.write(OUT)[0], from, to);
                Arrays.fill(block.write(GATE)[0], from, to, controller.value() > 0.5 ? 1 : 0);
            }
        };
    }
}

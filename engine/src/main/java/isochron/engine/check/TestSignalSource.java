package isochron.engine.check;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import java.util.List;

/** A module that plays a signal into each input of the module under test, through an output of the same name. */
record TestSignalSource(List<Input> inputs, int voices, Signal signal) implements ModuleType {
    static final String TYPE = "check.stimulus";

    /** What an input is to be, in one voice and one frame. */
    @FunctionalInterface
    interface Signal {
        double at(Input input, int voice, long frame);
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(TYPE, "Stimulus").with(outputs()).voices(VoiceRule.fixed(voices));
    }

    @Override
    public Processor create(Setup setup) {
        Output[] outputs = outputs().toArray(Output[]::new);
        return new Processor() {
            private long now;

            @Override
            public void process(PolyBlock block) {
                for (int port = 0; port < outputs.length; port++) {
                    float[][] buffers = block.write(outputs[port]);
                    for (int voice = 0; voice < voices; voice++) {
                        for (int i = 0; i < block.frames(); i++) {
                            buffers[voice][i] = (float) signal.at(inputs.get(port), voice, now + i);
                        }
                    }
                }
                now += block.frames();
            }
        };
    }

    private List<Output> outputs() {
        return inputs.stream().map(input -> Output.control(input.name())).toList();
    }
}

package isochron.engine.audio;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.dsp.Signals;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.patch.Patch;
import java.util.function.Supplier;

/** A sine for each open gate: all the instrument that these tests need. */
final class Organ implements ModuleType {
    private static final Input GATE = Input.gate("gate");

    static final double LEVEL = 0.25;
    static final Catalog CATALOG = Catalog.builtIn().with(new Organ());
    static final Patch PATCH = Patch.EMPTY
            .add("keys", "core.midi-in")
            .add("organ", "test.organ")
            .add("out", "core.output")
            .connect("keys.pitch", "organ.pitch")
            .connect("keys.gate", "organ.gate")
            .connect("organ.out", "out.left", LEVEL);

    static Circuit circuit(Patch patch) {
        return Circuit.of(patch, CATALOG);
    }

    /** The organ, and beside it a module "odd" that runs such processors. */
    static Circuit withModule(Supplier<Processor> processor) {
        ModuleType odd = new ModuleType() {
            @Override
            public ModuleSpec spec(Settings settings) {
                return ModuleSpec.named("test.odd", "Odd").alwaysRunning();
            }

            @Override
            public Processor create(Setup setup) {
                return processor.get();
            }
        };
        return Circuit.of(PATCH.add("odd", "test.odd"), CATALOG.with(odd));
    }

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("test.organ", "Organ").with(Input.PITCH, GATE, Output.OUT);
    }

    @Override
    public Processor create(Setup setup) {
        return Processor.perVoice(() -> {
            double[] phase = {0};
            return block -> {
                float[] pitch = block.read(Input.PITCH);
                float[] gate = block.read(GATE);
                float[] out = block.write(Output.OUT);
                for (int i = 0; i < block.frames(); i++) {
                    phase[0] += Signals.hertz(Signals.MIDDLE_C_HZ, pitch[i]) / setup.sampleRate();
                    out[i] = gate[i] * (float) Signals.sinCycles(phase[0]);
                }
            };
        });
    }
}

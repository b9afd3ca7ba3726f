package isochron.engine.schedule;

import isochron.api.ModuleSpec;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.dsp.VoiceSets;
import java.util.Arrays;

/** Stands in for a bypassed module. Outputs without a route are silent. */
final class Bypass implements Processor {
    private final ModuleSpec.Bypass[] routes;
    private final Output[] outputs;

    Bypass(ModuleSpec spec) {
        routes = spec.bypasses().toArray(ModuleSpec.Bypass[]::new);
        outputs = spec.outputs().toArray(Output[]::new);
    }

    @Override
    public void process(PolyBlock block) {
        for (Output output : outputs) {
            for (float[] buffer : block.write(output)) {
                Arrays.fill(buffer, 0);
            }
        }
        for (ModuleSpec.Bypass route : routes) {
            float[][] in = block.read(route.from());
            float[][] out = block.write(route.to());
            // A module that sums voices, such as a reverb, still does so when it is bypassed.
            int voices = out.length == 1 ? Math.max(1, block.voices(route.from())) : out.length;
            for (long left = VoiceSets.all(voices) & ~block.silent(route.from());
                    left != 0;
                    left = VoiceSets.rest(left)) {
                int voice = VoiceSets.first(left);
                float[] buffer = out[Math.min(voice, out.length - 1)];
                for (int i = 0; i < block.frames(); i++) {
                    buffer[i] += in[voice][i];
                }
            }
        }
    }
}

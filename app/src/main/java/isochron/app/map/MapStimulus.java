package isochron.app.map;

import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import java.util.Arrays;
import java.util.List;

/**
 * The module that plays the mapped one. Each voice holds the two inputs at one point, so that one run measures many cells. It
 * also has a sawtooth and a gate, for modules that make no sound of their own.
 *
 * @param rest where every voice waits, with the sawtooth and the gate off, until the start
 */
record MapStimulus(List<MapPoint> points, MapPoint rest, int startFrame) implements ModuleType {
    static final String TYPE = "map.stimulus";
    static final Output X = Output.control("x");
    static final Output Y = Output.control("y");
    static final Output SAW = Output.audio("saw").mono();
    static final Output GATE = Output.gate("gate").mono();

    /** At 44.1 kHz, within 6 cents of middle C. */
    private static final int SAW_FRAMES = 168;

    private static final float[] SAW_CYCLE = sawCycle();

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named(TYPE, "Stimulus").with(X, Y, SAW, GATE).voices(VoiceRule.fixed(points.size()));
    }

    @Override
    public Processor create(Setup setup) {
        return new Processor() {
            private int position;

            @Override
            public void process(PolyBlock block) {
                int frames = block.frames();
                int resting = Math.max(0, Math.min(frames, startFrame - position));
                for (int voice = 0; voice < points.size(); voice++) {
                    MapPoint point = points.get(voice);
                    step(block.write(X)[voice], rest.x(), resting, point.x(), frames);
                    step(block.write(Y)[voice], rest.y(), resting, point.y(), frames);
                }
                step(block.write(GATE)[0], 0, resting, 1, frames);
                float[] saw = block.write(SAW)[0];
                for (int i = 0; i < frames; i++) {
                    saw[i] = i < resting ? 0 : SAW_CYCLE[(position + i - startFrame) % SAW_FRAMES];
                }
                position += frames;
            }
        };
    }

    private static void step(float[] out, double before, int at, double after, int frames) {
        Arrays.fill(out, 0, at, (float) before);
        Arrays.fill(out, at, frames, (float) after);
    }

    /** Harmonic n has the amplitude 0.5/n, which keeps the sum within -1..1. */
    private static float[] sawCycle() {
        float[] cycle = new float[SAW_FRAMES];
        for (int i = 0; i < SAW_FRAMES; i++) {
            for (int harmonic = 1; harmonic < 0.45 * SAW_FRAMES; harmonic++) {
                cycle[i] += (float) (0.5 * Math.sin(2 * Math.PI * harmonic * i / SAW_FRAMES) / harmonic);
            }
        }
        return cycle;
    }
}

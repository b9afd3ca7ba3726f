package isochron.nonlinear.supersaw;

import isochron.api.Category;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.PolyBlock;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.Sleep;
import isochron.api.Status;
import isochron.nonlinear.cycles.Weingartner;
import java.util.Arrays;

/** Seven Brusselators a voice, detuned and mixed as the saws of the JP-8000 are. */
public final class BrusselatorSuperSaw implements ModuleType {
    private static final ModuleSpec BRUSSELATOR = Weingartner.BRUSSELATOR.spec(Settings.NONE);

    static final Input A = BRUSSELATOR.input("a").orElseThrow();
    static final Input B = BRUSSELATOR.input("b").orElseThrow();
    static final Input RATIO = BRUSSELATOR.input("ratio").orElseThrow();
    static final Input PM = BRUSSELATOR.input("pm").orElseThrow().help("Added to the phase of all seven oscillators");
    static final Setting.Toggle THROUGH_ZERO = Setting.toggle("through-zero", false)
            .help("A negative frequency runs the waves backward, so deep FM stays in tune. When off, they hold still");
    static final Input DETUNE =
            Input.knob("detune", 0, 1).startingAt(0.5).help("How far the six side oscillators lie from the centre one");
    static final Input MIX = Input.knob("mix", 0, 1).startingAt(0.75).help("The level of the side oscillators");
    static final Input SPREAD = Input.knob("spread", 0, 1).startingAt(0.7).help("The stereo width of left and right");
    static final Input RESET = Input.gate("reset").help("Gives each oscillator a new random phase");
    static final Output OUT = Output.OUT.help("All seven oscillators, in mono");
    static final Output LEFT = Output.audio("left").help("The left of the stereo pair");
    static final Output RIGHT = Output.audio("right").help("The right of the stereo pair");

    @Override
    public ModuleSpec spec(Settings settings) {
        return ModuleSpec.named("nonlinear.supersaw", "Brusselator Supersaw")
                .in(Category.CYCLES)
                .describedAs("Seven detuned Brusselators: a supersaw whose teeth can be rounded or sharpened.")
                .withEquations("""
                        x' = a - (b + 1)*x + x^2*y
                        y' = x*(b - x*y)
                        f[i] = freq * ratio * 2^pitch * (1 + offset[i] * curve(detune))
                        out = highpass(0.4 * sum of gain[i](mix) * x[i])""")
                .citing("Wolfram E. Weingartner, Stable Limit Cycles as Tunable Signal Sources, section 4.6; "
                        + "Adam Szabo, How to Emulate the Super Saw (2010)")
                .tagged("oscillator", "unison", "detune", "pad", "lead")
                .with(Input.FREQ, Input.PITCH, RATIO, A, B, DETUNE, MIX, SPREAD, PM, RESET, OUT, LEFT, RIGHT)
                .with(THROUGH_ZERO)
                .sleeping(Sleep.WITH_OSCILLATORS)
                .whenAdded(BRUSSELATOR.addedSettings());
    }

    @Override
    public Processor create(Setup setup) {
        VoiceGroup[] groups = new VoiceGroup[(setup.voices() + VoiceGroup.MAX_VOICES - 1) / VoiceGroup.MAX_VOICES];
        Arrays.setAll(groups, share -> new VoiceGroup(setup, share * VoiceGroup.MAX_VOICES));
        return new VoiceGroups(groups, setup.isLive());
    }

    private static final class VoiceGroups implements Processor {
        private final VoiceGroup[] all;

        /** How long a card goes on telling of trouble that has passed. A render tells of all that it has met. */
        private final double noticeSeconds;

        VoiceGroups(VoiceGroup[] all, boolean isLive) {
            this.all = all;
            noticeSeconds = isLive ? 3 : Double.MAX_VALUE;
        }

        @Override
        public void process(PolyBlock block) {
            for (VoiceGroup group : all) {
                group.process(block);
            }
        }

        @Override
        public int shares() {
            return all.length;
        }

        @Override
        public void processShare(PolyBlock block, int share) {
            all[share].process(block);
        }

        @Override
        public boolean maySleep(int voice) {
            return all[voice / VoiceGroup.MAX_VOICES].maySleep(voice % VoiceGroup.MAX_VOICES);
        }

        @Override
        public void wake(int voice, long missedFrames) {
            all[voice / VoiceGroup.MAX_VOICES].wake(voice % VoiceGroup.MAX_VOICES);
        }

        @Override
        public void reset() {
            for (VoiceGroup group : all) {
                group.reset();
            }
        }

        @Override
        public void takeOver(Processor previous, boolean sameSettings) {
            for (int i = 0; previous instanceof VoiceGroups old && i < Math.min(all.length, old.all.length); i++) {
                all[i].takeOver(old.all[i]);
            }
        }

        @Override
        public Status status() {
            return Arrays.stream(all).anyMatch(group -> group.secondsSinceHeldAtZero() <= noticeSeconds)
                    ? Status.problem(
                            "FM takes freq below zero, where it holds still, and so it is sharp: turn through-zero on")
                    : Status.NONE;
        }

        @Override
        public void close() {
            for (VoiceGroup group : all) {
                group.close();
            }
        }
    }
}

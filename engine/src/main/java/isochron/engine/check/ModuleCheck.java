package isochron.engine.check;

import com.sun.management.ThreadMXBean;
import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Settings;
import isochron.api.SignalKind;
import isochron.api.Sleep;
import isochron.api.VoiceRule;
import isochron.api.dsp.VoiceSets;
import isochron.engine.schedule.Timing;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;

/**
 * Tries a module type in a real engine: a valid spec, finite output under extreme input, the same output at any block size,
 * independent voices, what it declares of sleep, no allocation, and its cost. In a test: {@code ModuleCheck.of(new Wavefolder()).verify()}.
 */
public final class ModuleCheck {
    private static final int VOICES = 4;
    private static final long ODD_VOICES = 0b1010;

    /** -100 dB. */
    private static final double TOLERANCE = 1e-5;

    private static final long PATIENCE_SECONDS = 60;

    /** Code may allocate until the JIT has compiled it, as vector code does, so it is given this long. */
    private static final long WARMING_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** An array made for each block never goes away, and is known for that much sooner. */
    private static final int MAX_WARMING_RUNS = 3000;

    private static final int TIMED_RUNS = 20;

    private final ModuleType type;
    private final Settings settings;
    private final List<Verdict.Finding> findings = new ArrayList<>();
    private volatile double nanosPerVoiceSample = Double.NaN;

    private ModuleCheck(ModuleType type, Settings settings) {
        this.type = type;
        this.settings = settings;
    }

    /** A check with every setting at its initial value. */
    public static ModuleCheck of(ModuleType type) {
        return new ModuleCheck(type, Settings.NONE);
    }

    /** A check with one setting changed. */
    public ModuleCheck with(String setting, Object value) {
        return new ModuleCheck(type, settings.with(setting, value));
    }

    /**
     * Runs the check.
     *
     * @throws AssertionError with the report, if the module breaks a rule
     */
    public void verify() {
        Verdict verdict = run();
        if (!verdict.passed()) {
            throw new AssertionError(verdict.toString());
        }
    }

    /** Runs the check. A module that throws or hangs fails it, and the rules after that one are not tried. */
    public synchronized Verdict run() {
        findings.clear();
        if (!attempt("valid spec", () -> SpecRules.faults(type, settings))) {
            return new Verdict(type.getClass().getName(), findings, Double.NaN);
        }
        if (attempt("finite under extreme input", this::survivesExtremes)
                && attempt("the same at any block size", this::ignoresBlockSize)
                && attempt("independent voices", this::keepsVoicesApart)
                && (!declaresSleep() || attempt("sleeps as it declares", this::sleepsAsDeclared))) {
            attempt("no allocation", this::allocatesNothing);
        }
        return new Verdict(type.spec(settings).type(), findings, nanosPerVoiceSample);
    }

    /** Records a finding, and says whether the rule could be tried to its end. */
    private boolean attempt(String rule, Callable<List<String>> trial) {
        FutureTask<List<String>> task = new FutureTask<>(trial);
        Thread thread = new Thread(task, "isochron-module-check");
        thread.setDaemon(true);
        thread.start();
        String fault;
        try {
            findings.add(new Verdict.Finding(rule, task.get(PATIENCE_SECONDS, TimeUnit.SECONDS)));
            return true;
        } catch (ExecutionException e) {
            fault = "it threw " + e.getCause();
        } catch (TimeoutException e) {
            fault = "it hangs: there was no answer within " + PATIENCE_SECONDS + " s";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fault = "the check was interrupted";
        }
        findings.add(new Verdict.Finding(rule, List.of(fault)));
        return false;
    }

    private List<String> survivesExtremes() {
        try (CheckSynth synth = synth(TestSignals::extreme, Timing.offline(CheckSynth.RATE))) {
            synth.run();
            return synth.faults();
        }
    }

    private List<String> ignoresBlockSize() {
        Timing timing = Timing.offline(CheckSynth.RATE);
        Map<String, float[][]> usual = record(TestSignals::ordinary, timing);
        List<String> faults = new ArrayList<>();
        for (int frames : new int[] {1, 500}) {
            difference(usual, record(TestSignals::ordinary, timing.withBlockFrames(frames)), voice -> true)
                    .ifPresent(where -> faults.add("in blocks of " + frames + ", " + where));
        }
        return faults;
    }

    private List<String> keepsVoicesApart() {
        if (type.spec(settings).voiceRule() != VoiceRule.WIDEST) {
            return List.of(); // It splits, sums or makes voices, and so mixes them on purpose.
        }
        int changed = 1;
        Timing timing = Timing.offline(CheckSynth.RATE);
        Map<String, float[][]> usual = record(TestSignals::ordinary, timing);
        usual.values().removeIf(voices -> voices.length < VOICES);
        TestSignalSource.Signal other =
                (input, voice, frame) -> TestSignals.ordinary(input, voice == changed ? VOICES : voice, frame);
        return difference(usual, record(other, timing), voice -> voice != changed)
                .map(where -> "when only the inputs of voice " + (changed + 1) + " change, " + where)
                .stream()
                .toList();
    }

    private boolean declaresSleep() {
        ModuleSpec spec = type.spec(settings);
        return spec.sleep() != Sleep.NEVER || !spec.mutings().isEmpty();
    }

    private List<String> sleepsAsDeclared() {
        Timing timing = Timing.offline(CheckSynth.RATE);
        List<String> faults = new ArrayList<>();
        for (ModuleSpec.Muting muting : type.spec(settings).mutings()) {
            TestSignalSource.Signal shut = (input, voice, frame) ->
                    input.name().equals(muting.gain().name()) ? 0 : TestSignals.ordinary(input, voice, frame);
            TestSignalSource.Signal other = (input, voice, frame) ->
                    shut.at(input, input.name().equals(muting.input().name()) ? VOICES : voice, frame);
            difference(record(shut, timing), record(other, timing), voice -> true)
                    .ifPresent(where -> faults.add(
                            "when " + muting.input() + " changes while " + muting.gain() + " is 0, " + where));
        }
        // An open gate would keep a voice awake.
        TestSignalSource.Signal ungated = (input, voice, frame) ->
                input.kind() == SignalKind.GATE && voice % 2 == 0 ? 0 : TestSignals.ordinary(input, voice, frame);
        try (CheckSynth synth = synth(ungated, timing)) {
            synth.keepAwake(ODD_VOICES);
            difference(record(ungated, timing), synth.record(), voice -> voice % 2 == 1)
                    .ifPresent(where -> faults.add("while other voices sleep, " + where));
            synth.keepAwake(VoiceSets.EVERY);
            synth.run();
            faults.addAll(synth.faults());
        }
        return faults;
    }

    private List<String> allocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (CheckSynth synth = synth(TestSignals::ordinary, Timing.offline(CheckSynth.RATE))) {
            long start = System.nanoTime();
            long bytes;
            int runs = 0;
            do {
                long before = threads.getCurrentThreadAllocatedBytes();
                synth.run();
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            } while (bytes > 0 && ++runs < MAX_WARMING_RUNS && System.nanoTime() - start < WARMING_NANOS);
            double nanos = Double.MAX_VALUE;
            for (int run = 0; run < TIMED_RUNS; run++) {
                synth.run();
                nanos = Math.min(nanos, synth.nanosPerFrame());
            }
            nanosPerVoiceSample = nanos / synth.voices();
            return bytes == 0
                    ? synth.faults()
                    : List.of("it allocates " + bytes * CheckSynth.RATE / CheckSynth.FRAMES
                            + " bytes for each second of sound");
        }
    }

    private CheckSynth synth(TestSignalSource.Signal signal, Timing timing) {
        List<Input> inputs = type.spec(settings).inputs();
        return new CheckSynth(type, settings, new TestSignalSource(inputs, VOICES, signal), timing);
    }

    private Map<String, float[][]> record(TestSignalSource.Signal signal, Timing timing) {
        try (CheckSynth synth = synth(signal, timing)) {
            return synth.record();
        }
    }

    /** The first place at which two recordings differ. */
    private static Optional<String> difference(
            Map<String, float[][]> expected, Map<String, float[][]> actual, IntPredicate voices) {
        for (Map.Entry<String, float[][]> output : expected.entrySet()) {
            float[][] a = output.getValue();
            float[][] b = actual.getOrDefault(output.getKey(), a);
            for (int voice = 0; voice < a.length; voice++) {
                for (int i = 0; voices.test(voice) && i < CheckSynth.FRAMES; i++) {
                    if (Math.abs(a[voice][i] - b[voice][i]) > TOLERANCE * Math.max(1, Math.abs(a[voice][i]))) {
                        return Optional.of(String.format(
                                Locale.ROOT,
                                "voice %d of \"%s\" is %.6g instead of %.6g at frame %d",
                                voice + 1,
                                output.getKey(),
                                b[voice][i],
                                a[voice][i],
                                i));
                    }
                }
            }
        }
        return Optional.empty();
    }
}

package isochron.app.wavetable;

import isochron.app.map.MapAxis;
import isochron.app.plot.Labels;
import isochron.app.wavetable.Frame.Nature;
import isochron.engine.io.AtomicFile;
import isochron.engine.io.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** The frames of a {@link Sweep}, aligned in phase, and what the user should know of them. */
public final class Wavetable {
    public static final int DEFAULT_FRAMES = 64;

    /** The most that Serum and Vital load. */
    static final int MAX_FRAMES = 256;

    private static final int MAX_RANGES_NAMED = 4;

    private final Sweep sweep;
    private final List<Double> values = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();

    /**
     * Plays the sweep, which takes seconds.
     *
     * @throws IllegalArgumentException with words for the user, if no frame is periodic
     * @throws CancellationException if the thread is interrupted
     */
    public Wavetable(Sweep sweep, MapAxis range, int count) {
        this.sweep = sweep;
        for (int i = 0; i < count; i++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            values.add(range.valueAt((double) i / (count - 1)));
            frames.add(sweep.frameAt(values.get(i)));
        }
        if (frames.stream().allMatch(frame -> frame.nature() == Nature.SILENT)) {
            throw refusal("is silent over the whole sweep. Keys and envelopes are unplugged for a wavetable, so tap the"
                    + " sound before its amplifier.");
        } else if (frames.stream()
                .allMatch(frame -> frame.nature() == Nature.SILENT || frame.nature() == Nature.APERIODIC)) {
            throw refusal("is periodic nowhere in the sweep, and a wavetable holds only waves that repeat.");
        }
    }

    /** Such as {@code 64 frames of osc.out, with osc.mu from 0 to 10}. */
    public String summary() {
        return SafeText.line(frames.size() + " frames of " + sweep.tap() + ", with " + sweep.knob() + " from "
                + value(0) + " to " + value(frames.size() - 1));
    }

    /** Where frames are not one true cycle of the sound, and why. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        warn(warnings, Nature.SILENT, "is silent", "those frames are silent too");
        warn(
                warnings,
                Nature.APERIODIC,
                "is not periodic",
                "those frames are single cycles of a wave that keeps changing");
        warn(
                warnings,
                Nature.SUBHARMONIC,
                "repeats only after several cycles",
                "those frames hold them all, and play higher");
        frames.stream()
                .flatMap(frame -> frame.problem().stream())
                .findFirst()
                .ifPresent(problem -> warnings.add(
                        SafeText.line(where(frame -> frame.problem().isPresent()) + ", " + problem)));
        return warnings;
    }

    /** The caller has asked {@link isochron.engine.io.OutputGuard}. */
    public void write(Path file) throws IOException {
        AtomicFile.write(file, WavetableFile.encode(samples()));
    }

    /** One gain brings the whole table to full scale, so the frames keep their levels relative to one another. */
    private double[] samples() {
        double[] samples = new double[frames.size() * Cycle.SAMPLES];
        Cycle previous = Cycle.SILENCE;
        for (int i = 0; i < frames.size(); i++) {
            Cycle cycle = frames.get(i).cycle();
            if (!cycle.isSilent()) {
                previous = previous.isSilent() ? cycle.inSinePhase() : cycle.alignedTo(previous);
                System.arraycopy(previous.samples(), 0, samples, i * Cycle.SAMPLES, Cycle.SAMPLES);
            }
        }
        double peak = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
        return Arrays.stream(samples).map(sample -> sample / peak).toArray();
    }

    private IllegalArgumentException refusal(String reason) {
        String problem = frames.stream()
                .flatMap(frame -> frame.problem().stream())
                .findFirst()
                .map(text -> " The " + text)
                .orElse("");
        return new IllegalArgumentException(SafeText.line(sweep.tap() + " " + reason + problem));
    }

    private void warn(List<String> warnings, Nature nature, String finding, String outcome) {
        if (frames.stream().anyMatch(frame -> frame.nature() == nature)) {
            warnings.add(SafeText.line(sweep.tap() + " " + finding + " " + where(frame -> frame.nature() == nature)
                    + ": " + outcome + "."));
        }
    }

    /** Such as {@code where osc.mu is 0 to 0.5 or 3 (5 of 64 frames)}. */
    private String where(Predicate<Frame> isMeant) {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < frames.size(); i++) {
            if (!isMeant.test(frames.get(i))) {
                first = i + 1;
            } else if (i + 1 == frames.size() || !isMeant.test(frames.get(i + 1))) {
                ranges.add(first == i ? value(i) : value(first) + " to " + value(i));
            }
        }
        String named = ranges.size() <= MAX_RANGES_NAMED
                ? String.join(" or ", ranges)
                : String.join(", ", ranges.subList(0, MAX_RANGES_NAMED)) + " and elsewhere";
        return "where " + sweep.knob() + " is " + named + " ("
                + frames.stream().filter(isMeant).count() + " of " + frames.size() + " frames)";
    }

    private String value(int frame) {
        return Labels.plain(values.get(frame), 4);
    }
}

package isochron.app.map;

import isochron.api.Input;
import isochron.app.analysis.Attack;
import isochron.app.analysis.Periodicity;
import isochron.app.analysis.SampleRange;
import isochron.app.analysis.Timbre;
import isochron.app.analysis.WindowedSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures a map at given points. It reuses its memory, and so belongs to one thread. */
final class MapSampler {
    /** Essl's transient and window, in samples. */
    private static final int ESSL_SKIPPED = 1000;

    private static final int WINDOW = 4096;

    /** The other measures wait longer for the sound to settle, or to die. */
    private static final double SETTLING_SECONDS = 0.1;

    /** In steps of an iterated map. Tongues of longer cycles are thinner than any cell. */
    private static final int LONGEST_CYCLE = 256;

    private static final double LONGEST_ATTACK_SECONDS = 0.5;

    /** What was measured at each point, with NaN for nothing, and why the module failed if it did. */
    record Readings(List<Double> values, Optional<String> fault) {}

    private final MapRequest request;
    private final MapSynth mapSynth;
    private final int settlingFrames;
    private final float[][] sounds;
    private final WindowedSpectrum spectrum = new WindowedSpectrum(WINDOW, WindowedSpectrum.Window.BLACKMAN);
    private final Periodicity periodicity = new Periodicity(WINDOW);
    private @Nullable List<MapPoint> silentCorners;

    MapSampler(MapRequest request, int mostVoices) {
        this.request = request;
        mapSynth = new MapSynth(request);
        settlingFrames = (int) (SETTLING_SECONDS * request.sampleRate());
        int frames =
                request.measure() == MapMeasure.ATTACK ? (int) (LONGEST_ATTACK_SECONDS * request.sampleRate()) : WINDOW;
        sounds = new float[Math.min(mostVoices, mapSynth.voices())][frames];
    }

    /** The most points that {@link #sample} takes. */
    int voices() {
        return sounds.length;
    }

    Readings sample(List<MapPoint> points) {

        boolean startsAtRest =
                request.measure() == MapMeasure.ATTACK && !silentCorners().isEmpty();
        Optional<String> fault;
        if (startsAtRest) {
            // The recording begins with the last frame of rest.
            MapPoint rest = silentCorners().get(0);
            fault = mapSynth.play(new MapStimulus(points, rest, settlingFrames), settlingFrames - 1, sounds);
        } else {
            fault = mapSynth.play(new MapStimulus(points, points.get(0), 0), skippedFrames(), sounds);
        }
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            if (fault.isEmpty()) {
                values[i] = valueOf(sounds[i], startsAtRest ? sounds[i][0] : 0);
            } else {
                // One bad voice silences them all, so each has to be heard again alone.
                values[i] = values.length == 1
                        ? Double.NaN
                        : sample(List.of(points.get(i))).values().get(0);
            }
        }
        return new Readings(Arrays.stream(values).boxed().toList(), fault);
    }

    private int skippedFrames() {
        return switch (request.measure()) {
            case SPARSITY -> ESSL_SKIPPED;
            case ATTACK -> 0;
            default -> settlingFrames;
        };
    }

    private double valueOf(float[] sound, double rest) {
        double millisPerSample = 1000 / request.sampleRate();
        return switch (request.measure()) {
            // Silence is flat, as in Essl's figures, even where it rests away from zero.
            case SPARSITY ->
                SampleRange.of(sound).isSilent() ? WINDOW / 4.0 : Timbre.peakSparsity(spectrum.magnitudes(sound));
            case PITCH -> request.sampleRate() / periodicity.pitchPeriod(sound);
            case AMPLITUDE -> SampleRange.of(sound).span();
            case ATTACK -> millisPerSample * Attack.samples(sound, rest);
            case BRIGHTNESS -> SampleRange.of(sound).isSilent() ? Double.NaN : brightness(sound);
            case PERIOD ->
                millisPerSample
                        * (request.isIterated()
                                ? Periodicity.cycleLength(sound, LONGEST_CYCLE)
                                : periodicity.wholePeriod(sound));
        };
    }

    /** Eguia's harmonic content. A sound with no pitch is measured against its strongest partial. */
    private double brightness(float[] sound) {
        double period = periodicity.pitchPeriod(sound);
        float[] magnitudes = spectrum.magnitudes(sound);
        double fundamentalBin = Double.isNaN(period) ? Timbre.strongestBin(magnitudes) : WINDOW / period;
        return Math.max(0, 100 * (Timbre.centroidBin(magnitudes) / fundamentalBin - 1));
    }

    /**
     * Where the module falls silent when nothing plays it, of the corners of the two knobs' travel. An oscillator starts on
     * its cycle, so it has an attack only when its knobs jump there from such a place.
     */
    private List<MapPoint> silentCorners() {
        if (silentCorners == null) {
            List<MapPoint> found = new ArrayList<>();
            float[][] sound = {new float[WINDOW]};
            for (double x : ends(request.x())) {
                for (double y : ends(request.y())) {
                    MapPoint corner = new MapPoint(x, y);
                    MapStimulus idle = new MapStimulus(List.of(corner), corner, Integer.MAX_VALUE / 2);
                    if (mapSynth.play(idle, settlingFrames, sound).isEmpty()
                            && SampleRange.of(sound[0]).isSilent()) {
                        found.add(corner);
                    }
                }
            }
            silentCorners = found;
        }
        return silentCorners;
    }

    /** A frequency keeps to the middle of its axis: an oscillator that stands still is not at rest. */
    private double[] ends(MapAxis axis) {
        Input input = mapSynth.spec().input(axis.input()).orElseThrow();
        return input.name().equals(Input.FREQ.name()) || input.name().equals(Input.PITCH.name())
                ? new double[] {axis.valueAt(0.5)}
                : new double[] {input.min(), input.max()};
    }
}

package isochron.app.compatibility;

import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The measured sound of one output of a frozen patch, and how far it may stray.
 *
 * @param pitchHz the strongest partial, or 0 where none stands still
 * @param levelsDb the mean square, and then the power in each octave band
 */
record Sound(
        String patch,
        String output,
        double pitchHz,
        double toleranceCents,
        double levelToleranceDb,
        double bandToleranceDb,
        List<Double> levelsDb) {
    static final String HEADER = "patch,output,pitch Hz,tolerance cents,level tolerance dB,band tolerance dB,level dB,"
            + "below 40 Hz,40,80,160,320,640,1280,2560,5120,10240";

    private static final int BANDS = 10;
    private static final double SILENCE_DB = -100;

    /** Bands further below the level than this hold little but the integrator's error, which is free to improve. */
    private static final double DEPTH_DB = 40;

    /** The search for a partial that was frozen reaches half a semitone, so it never jumps to a twin. */
    private static final double NEARBY = 1.03;

    /** Measures samples, with no tolerance. The pitch is sought near {@code nearHz}, or anywhere if that is 0. */
    static Sound of(String patch, String output, float[] samples, int rate, double nearHz) {
        Spectrum spectrum = Spectrum.of(samples, rate);
        double levelDb = Math.max(SILENCE_DB, Measure.decibels(Measure.rms(samples)));
        List<Double> levels = new ArrayList<>(List.of(levelDb));
        for (int band = 0; band < BANDS; band++) {
            double meanSquare = spectrum.power(band == 0 ? 0 : 20 << band, 40 << band) / 2;
            levels.add(Math.max(levelDb - DEPTH_DB, 10 * Math.log10(meanSquare)));
        }
        boolean isHeard = levelDb > SILENCE_DB && 10 * Math.log10(spectrum.power(40, 20_000)) > levelDb - 10;
        double pitchHz = nearHz > 0
                ? spectrum.peakHz(nearHz / NEARBY, nearHz * NEARBY)
                : isHeard ? spectrum.peakHz(20, 20_000) : 0;
        return new Sound(patch, output, pitchHz, 0, 0, 0, levels);
    }

    static Sound parse(String line) {
        String[] cells = line.split(",", -1);
        List<Double> numbers = Arrays.stream(cells).skip(2).map(Double::valueOf).toList();
        return new Sound(
                cells[0],
                cells[1],
                numbers.get(0),
                numbers.get(1),
                numbers.get(2),
                numbers.get(3),
                numbers.subList(4, numbers.size()));
    }

    String line() {
        return String.format(
                        Locale.ROOT,
                        "%s,%s,%.3f,%.1f,%.1f,%.1f",
                        patch,
                        output,
                        pitchHz,
                        toleranceCents,
                        levelToleranceDb,
                        bandToleranceDb)
                + levelsDb.stream()
                        .map(db -> String.format(Locale.ROOT, ",%.1f", db))
                        .collect(Collectors.joining());
    }

    /** With these tolerances. Zero cents drops the pitch. */
    Sound tolerating(double cents, double levelDb, double bandDb) {
        return new Sound(patch, output, cents > 0 ? pitchHz : 0, cents, levelDb, bandDb, levelsDb);
    }

    /** The same output, measured in other samples. */
    Sound again(float[] samples, int rate) {
        return of(patch, output, samples, rate, pitchHz);
    }

    double centsFrom(Sound other) {
        return pitchHz == 0 ? 0 : Math.abs(Measure.cents(other.pitchHz, pitchHz));
    }

    double levelDbFrom(Sound other) {
        return Math.abs(levelsDb.get(0) - other.levelsDb.get(0));
    }

    /** The greatest difference in any band. */
    double bandDbFrom(Sound other) {
        return IntStream.range(1, levelsDb.size())
                .mapToDouble(i -> Math.abs(levelsDb.get(i) - other.levelsDb.get(i)))
                .max()
                .orElseThrow();
    }
}

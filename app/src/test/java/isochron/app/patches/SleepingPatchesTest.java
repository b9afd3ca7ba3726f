package isochron.app.patches;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.library.Library;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.circuit.Unit;
import isochron.engine.core.CoreModules;
import isochron.engine.io.BadInputException;
import isochron.engine.midi.Midi;
import isochron.engine.schedule.Synth;
import isochron.engine.schedule.Timing;
import isochron.testing.Measure;
import isochron.testing.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every keyed patch, struck after a rest, against itself with a tap on every cable, which keeps its voices awake. */
@Tag("long")
class SleepingPatchesTest {
    private static final int RATE = 48_000;
    private static final int REST_FRAMES = 30_011;
    private static final int NOTE_FRAMES = RATE / 2;

    /** In decibels or cents: about the least change that a listener notices. */
    private static final double NOTICEABLE = 1;

    /** Where no two notes are alike, as under FM by frequency, the note must lie within the range of so many. */
    private static final int MAX_AWAKE_NOTES = 40;

    static List<String> keyedPatches() throws BadInputException {
        List<String> names = new ArrayList<>();
        for (String name : Library.names()) {
            if (Library.read(name).patch().modules().stream()
                    .anyMatch(module -> module.type().equals(CoreModules.MIDI_IN))) {
                names.add(name);
            }
        }
        return names;
    }

    @ParameterizedTest
    @MethodSource("keyedPatches")
    void aNoteSoundsAsThoughItsVoiceHadNotSlept(String name) throws BadInputException {
        Circuit circuit = Circuit.of(Library.read(name).patch().configure("keys.voices", 2), Catalog.builtIn());
        Timing timing = Timing.offline(RATE);
        float[] slept = note(circuit, timing, REST_FRAMES, false);
        assertThat(Arrays.mismatch(
                        slept, note(circuit, timing.withBlockFrames(333).withThreads(2), REST_FRAMES, false)))
                .as("the first frame that differs in other blocks and threads")
                .isEqualTo(-1);

        double strongestHz = Spectrum.of(slept, RATE).peakHz(40, 20_000);
        Map<String, Double> unmatched = features(slept, strongestHz);
        Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
        for (int i = 0; i < MAX_AWAKE_NOTES && !unmatched.isEmpty(); i++) {
            features(note(circuit, timing, REST_FRAMES + 977 * i * (1 + i / 16), true), strongestHz)
                    .forEach((feature, value) -> ranges.computeIfAbsent(feature, key -> new DoubleSummaryStatistics())
                            .accept(value));
            unmatched
                    .entrySet()
                    .removeIf(each -> each.getValue()
                                    > ranges.get(each.getKey()).getMin() - NOTICEABLE
                            && each.getValue() < ranges.get(each.getKey()).getMax() + NOTICEABLE);
        }
        ranges.keySet().retainAll(unmatched.keySet());
        assertThat(unmatched).as("beyond %s", ranges).isEmpty();
    }

    private static Map<String, Double> features(float[] note, double nearHz) {
        Map<String, Double> features = new LinkedHashMap<>();
        for (double seconds : new double[] {0.005, 0.02, 0.1, 0.5}) {
            features.put("dB of the first " + seconds + " s", levelDb(note, seconds));
        }
        Spectrum spectrum = Spectrum.of(note, RATE);
        double floor = 1e-4 * spectrum.power(40, 20_480);
        for (int hz = 40; hz < 20_480; hz *= 2) {
            features.put("dB of the octave from " + hz + " Hz", 10 * Math.log10(floor + spectrum.power(hz, 2 * hz)));
        }
        features.put("cents", spectrum.centsFrom(nearHz));
        return features;
    }

    private static double levelDb(float[] note, double seconds) {
        return Math.max(-120, Measure.decibels(Measure.rms(Measure.slice(note, RATE, 0, seconds))));
    }

    private static float[] note(Circuit circuit, Timing timing, int restFrames, boolean staysAwake) {
        try (Synth synth = new Synth(timing)) {
            for (Unit unit : staysAwake ? circuit.units() : List.<Unit>of()) {
                unit.incoming().forEach(wire -> synth.tapOutput(wire.source(), 64));
            }
            synth.load(circuit);
            synth.midi(restFrames, 0, Midi.NOTE_ON, 57, 100);
            float[] left = new float[restFrames + NOTE_FRAMES];
            synth.process(left, new float[left.length], left.length);
            return Arrays.copyOfRange(left, restFrames, left.length);
        }
    }
}

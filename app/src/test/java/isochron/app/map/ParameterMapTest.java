package isochron.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.api.VoiceRule;
import isochron.app.map.Maps.Cell;
import isochron.app.map.Maps.Range;
import isochron.app.plot.Palette;
import isochron.engine.catalog.Catalog;
import isochron.engine.file.PatchFile;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.Subpatch;
import isochron.testing.Await;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParameterMapTest {
    private static final Range HZ = new Range("freq", 100, 1000);
    private static final Range LEVEL = new Range("level", 0, 1);

    /** A stranger's module: a sine that throws above a level. */
    private record Sine(VoiceRule voices, double breaksAbove, AtomicInteger instances) implements ModuleType {
        static final Input LEVEL = Input.knob("level", 0, 1).startingAt(1);
        static final Input SPARE = Input.knob("spare", 0, 1);

        Sine(VoiceRule voices, double breaksAbove) {
            this(voices, breaksAbove, new AtomicInteger());
        }

        @Override
        public ModuleSpec spec(Settings settings) {
            return ModuleSpec.named("acme.sine", "Sine")
                    .with(Input.FREQ, LEVEL, SPARE, Output.OUT)
                    .voices(voices);
        }

        @Override
        public Processor create(Setup setup) {
            instances.incrementAndGet();
            return Processor.perVoice(() -> {
                double[] phase = {0};
                return block -> {
                    for (int i = 0; i < block.frames(); i++) {
                        if (block.read(LEVEL)[i] > breaksAbove) {
                            throw new IllegalStateException("too loud");
                        }
                        phase[0] += 2 * Math.PI * block.read(Input.FREQ)[i] / setup.sampleRate();
                        block.write(Output.OUT)[i] = (float) (block.read(LEVEL)[i] * Math.sin(phase[0]));
                    }
                };
            });
        }

        MapRequest request(PatchModule module, Range x, Range y, MapMeasure measure, int side) {
            return Maps.request(module, Catalog.EMPTY.with(this), "out", x, y, measure, side);
        }

        ParameterMap map(MapMeasure measure, int side) {
            return new ParameterMap(
                    request(PatchModule.of("sine", "acme.sine"), HZ, ParameterMapTest.LEVEL, measure, side));
        }
    }

    private final Sine sine = new Sine(VoiceRule.WIDEST, 2);

    @Test
    void aPluginsPitchPeriodAndAmplitudeAreThoseOfItsInputs() {
        assertThat(Maps.cells(sine.map(MapMeasure.PITCH, 5)))
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(cell.x(), withinPercentage(0.01)));
        assertThat(Maps.cells(sine.map(MapMeasure.PERIOD, 5)))
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(1000 / cell.x(), withinPercentage(0.01)));
        assertThat(Maps.cells(sine.map(MapMeasure.AMPLITUDE, 5)))
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(2 * cell.y(), within(0.002)));
    }

    @Test
    void voicesMeasureManyCellsAtOnceAndChangeNoValue() {
        Sine mono = new Sine(VoiceRule.fixed(1), 2);
        List<Cell> together = Maps.cells(sine.map(MapMeasure.AMPLITUDE, 8));
        List<Cell> apart = Maps.cells(mono.map(MapMeasure.AMPLITUDE, 8));
        for (int i = 0; i < together.size(); i++) {
            assertThat(together.get(i).value()).isCloseTo(apart.get(i).value(), within(1e-5));
        }
        assertThat(sine.instances()).as("one for each pass").hasValue(2);
        assertThat(mono.instances()).hasValue(64);
    }

    @Test
    void theFirstPassCoversThePlaneAndLaterOnesSharpenIt() {
        ParameterMap map = sine.map(MapMeasure.AMPLITUDE, 16);
        List<Double> worstErrors = new ArrayList<>();
        map.fill(() -> {
            assertThat(map.hasPicture()).isTrue();
            MapPicture picture = map.picture();
            double worst = 0;
            for (int cell = 0; cell < 256; cell++) {
                double level = (cell % 16 + 0.5) / 16;
                worst = Math.max(worst, Math.abs(picture.valueAt(cell / 256.0, level) - 2 * level));
            }
            worstErrors.add(worst);
        });
        // A cell is at most three rows from one of the first pass, and one row from one of the second.
        assertThat(worstErrors.get(0)).isCloseTo(2 * 3 / 16.0, within(0.01));
        assertThat(worstErrors.get(1)).isCloseTo(2 * 1 / 16.0, within(0.01));
        assertThat(worstErrors.get(worstErrors.size() - 1)).isLessThan(0.01);
    }

    @Test
    void anInterruptedMapCarriesOnInTheBackground() {
        ParameterMap map = sine.map(MapMeasure.AMPLITUDE, 8);
        map.fill(Thread.currentThread()::interrupt);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(map.progress()).isEqualTo(0.25);
        try (MapWorker worker = MapWorker.fill(map)) {
            Await.until("the map is full", () -> map.progress() == 1);
            assertThat(worker.failure()).isEmpty();
        }
    }

    @Test
    void cellsInWhichAModuleFailsAreBlankAndTheRestAreMeasured() {
        ParameterMap map = new Sine(VoiceRule.WIDEST, 0.5).map(MapMeasure.AMPLITUDE, 4);
        assertThat(Maps.cells(map)).allMatch(cell -> Double.isNaN(cell.value()) == cell.y() > 0.5);
        assertThat(map.fault().orElseThrow()).contains("acme.sine", "too loud");
        int[] pixels = map.picture().pixels(8, 8, Palette.EMBER);
        assertThat(Arrays.copyOfRange(pixels, 0, 32)).containsOnly(0);
        assertThat(Arrays.copyOfRange(pixels, 32, 64)).doesNotContain(0);
    }

    @Test
    void turningAMappedKnobNeedsNoNewMapButTurningAnotherDoes() {
        Catalog catalog = Catalog.EMPTY.with(sine);
        PatchModule module = PatchModule.of("sine", "acme.sine");
        List<MapRequest> requests =
                List.of(module, module.withInput("level", 0.3).withId("copy"), module.withInput("spare", 0.3)).stream()
                        .map(variant -> Maps.request(variant, catalog, "out", HZ, LEVEL, MapMeasure.PITCH, 4))
                        .toList();
        assertThat(requests.get(0)).isEqualTo(requests.get(1)).isNotEqualTo(requests.get(2));
    }

    @Test
    void aQuantityThatDoesNotChangeIsDrawnDark() {
        ParameterMap map = new ParameterMap(sine.request(
                PatchModule.of("sine", "acme.sine"), HZ, new Range("spare", 0, 1), MapMeasure.AMPLITUDE, 4));
        map.fill(() -> {});
        assertThat(map.picture().isFlat()).isTrue();
        assertThat(map.picture().legend().positionOf(2)).isBetween(0.1, 0.3);
    }

    @Test
    void aSubpatchIsMappedThroughThePortsThatItShows() throws BadInputException {
        PatchModule voice = PatchFile.parse("""
                {"format": 1, "modules": [{"id": "voice", "type": "%s", "subpatch": {
                  "inputs": {"tone": "osc.freq", "level": "amp.level"}, "outputs": {"out": "amp.out"},
                  "modules": [{"id": "osc", "type": "classic.oscillator", "settings": {"wave": "sine"}},
                              {"id": "amp", "type": "classic.vca"}],
                  "cables": [{"from": "osc.out", "to": "amp.in"}]}}]}
                """.replace("%s", Subpatch.TYPE), "voice")
                .patch()
                .modules()
                .get(0);
        assertThat(Maps.cells(voice, "out", new Range("tone", 100, 1000), LEVEL, MapMeasure.PITCH, 4))
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(cell.x(), withinPercentage(0.01)));
    }

    @Test
    void anLfoIsMappedAtMiddleC() {
        PatchModule slow = PatchModule.of("sine", "acme.sine").withInput("freq", 0.1);
        assertThat(Maps.cells(
                        new ParameterMap(sine.request(slow, new Range("spare", 0, 1), LEVEL, MapMeasure.PITCH, 4))))
                .allSatisfy(cell -> assertThat(cell.value()).isCloseTo(Input.FREQ.initial(), within(0.01)));
    }

    @Test
    void aFilterIsGivenASawtoothAndBrightensWithItsCutoff() {
        List<Cell> cells = Maps.cells(
                PatchModule.of("filter", "classic.filter"),
                "low",
                new Range("resonance", 0, 0.1),
                new Range("cutoff", 100, 10_000),
                MapMeasure.BRIGHTNESS,
                4);
        assertThat(cells.stream().filter(cell -> cell.x() == cells.get(0).x()).map(Cell::value))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void anEnvelopeIsGivenAGateAndReachesNineTenthsLateInItsAttack() {
        PatchModule envelope = PatchModule.of("env", "classic.adsr");
        for (Cell cell : Maps.cells(
                envelope, "out", new Range("attack", 0.01, 0.4), new Range("sustain", 0, 1), MapMeasure.ATTACK, 4)) {
            assertThat(cell.value() / 1000 / cell.x()).isBetween(0.5, 1.0);
        }
    }
}

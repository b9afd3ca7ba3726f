package isochron.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import isochron.api.Input;
import isochron.app.map.Maps.Cell;
import isochron.app.map.Maps.Range;
import isochron.engine.patch.PatchModule;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Essl's Figures 5 and 8 and Eguia's Figure 10, against what theory says of them. */
class PaperFiguresTest {
    private static final double CLOCK = 44_100;
    private static final double FLAT = 1024;
    private static final PatchModule CIRCLE_MAP = PatchModule.of("map", "nonlinear.circle-map");
    private static final Range ONCE_ROUND = new Range("freq", 0, CLOCK);

    private static final PatchModule HOPF =
            PatchModule.of("hopf", "nonlinear.hopf-self-tuned").withSetting("tuned", false);
    private static final Range STIFFNESS = new Range("k", 0.125, 2);
    private static final double RADIANS_PER_SECOND = 2 * Math.PI * Input.FREQ.initial();

    /** A fixed point needs Omega + (k / 2 pi) sin = a whole number. */
    @Test
    void theSilentTonguesEndWhereOmegaIsKOverTwoPi() {
        for (Cell cell : tongues(CIRCLE_MAP, 1.5, 24)) {
            double margin = cell.y() / (2 * Math.PI) - Math.min(omega(cell), 1 - omega(cell));
            if (Math.abs(margin) > 0.002) {
                assertThat(cell.value() == FLAT).as("%s", cell).isEqualTo(margin > 0);
            }
        }
    }

    /** To second order in k, the 1/2 tongue reaches k² / 8 pi to each side. */
    @Test
    void theHalfTongueWidensAsTheSquareOfK() {
        Range nearHalf = new Range("freq", 0.47 * CLOCK, 0.53 * CLOCK);
        List<Cell> cells = Maps.cells(CIRCLE_MAP, "out", nearHalf, new Range("k", 0, 0.8), MapMeasure.PERIOD, 16);
        double twoSamples = 2000 / CLOCK;
        Predicate<Cell> isLocked = cell -> Math.abs(cell.value() / twoSamples - 1) < 1e-4;
        assertThat(cells)
                .filteredOn(cell -> halfTongueFraction(cell) < 0.85)
                .hasSizeGreaterThan(40)
                .allMatch(isLocked);
        assertThat(cells)
                .filteredOn(cell -> halfTongueFraction(cell) > 1.15)
                .hasSizeGreaterThan(40)
                .noneMatch(isLocked);
    }

    /** Below k = 1 the map is invertible, and has no chaos. */
    @Test
    void spectraAreBroadOnlyAboveTheCriticalLine() {
        List<Cell> sounding = tongues(CIRCLE_MAP, 1.5, 24).stream()
                .filter(cell -> cell.value() < FLAT)
                .toList();
        assertThat(sounding).filteredOn(cell -> cell.y() < 0.95).allMatch(cell -> cell.value() < 50);
        assertThat(sounding).filteredOn(cell -> cell.y() > 1.2).anyMatch(cell -> cell.value() > 200);
    }

    @Test
    void aDeformedCarrierEnrichesTheSoundButMovesNoTongue() {
        List<Cell> circle = tongues(CIRCLE_MAP, 0.6, 8);
        List<Cell> diamond = tongues(CIRCLE_MAP.withSetting("shape", "diamond").withInput("tension", 5), 0.6, 8);
        assertThat(silences(diamond)).contains(true).isEqualTo(silences(circle));
        assertThat(diamond.stream().mapToDouble(Cell::value).sum())
                .isGreaterThan(circle.stream().mapToDouble(Cell::value).sum() + 64);
    }

    /** At tension 1 a loop's height spans that of its points: -1 to 1 for the diamond, -0.85 to 0.65 for the L. */
    @Test
    void theFeedbackLoopsExtremesSetTheEdgesSoThatTheLShapeSkewsThem() {
        assertEdges("diamond", -1, 1);
        assertEdges("l-shape", -0.85, 0.65);
    }

    @Test
    void theHopfLineDividesSilenceFromAnAmplitudeThatGrowsAsTheRootOfGamma() {
        for (Cell cell : hopf(MapMeasure.AMPLITUDE, -0.45, 0.35)) {
            // Averaging gives v the amplitude sqrt(4 gamma / 3), whatever k is.
            double expected = 2 * Math.sqrt(4 * Math.max(0, cell.y()) / 3);
            assertThat(cell.value()).as("%s", cell).isCloseTo(expected, within(0.001 + 0.03 * expected));
        }
    }

    @Test
    void pitchFollowsTheRootOfKAndBendsLittleWithGamma() {
        for (Cell cell : hopf(MapMeasure.PITCH, 0, 0.04)) {
            assertThat(cell.value()).isCloseTo(Input.FREQ.initial() * Math.sqrt(cell.x()), withinPercentage(0.7));
        }
        for (Cell cell : hopf(MapMeasure.PITCH, 0, 2)) {
            assertThat(cell.value())
                    .as("within a semitone")
                    .isCloseTo(Input.FREQ.initial() * Math.sqrt(cell.x()), withinPercentage(6));
        }
    }

    /** The amplitude grows as exp(gamma t / 2) from a nudge, so the attack times gamma is about 2 ln(amplitude / nudge). */
    @Test
    void theAttackShortensAsOneOverGamma() {
        for (Cell cell : hopf(MapMeasure.ATTACK, 0.05, 0.45)) {
            double amplitude = Math.sqrt(4 * cell.y() / 3);
            double systemTime = 2 / cell.y() * Math.log(amplitude / 1e-4 * 0.9 / Math.sqrt(1 - 0.9 * 0.9));
            assertThat(cell.value() / 1000 * RADIANS_PER_SECOND)
                    .as("%s", cell)
                    .isCloseTo(systemTime, withinPercentage(20));
        }
    }

    /** As van der Pol's, v has a third harmonic of mu / 8 and a fifth of 5 mu² / 192, where mu is gamma over the root of k. */
    @Test
    void brightnessGrowsWithGammaAndFallsWithK() {
        PatchModule rayleigh = HOPF.withType("nonlinear.hopf");
        for (Cell cell : Maps.cells(
                rayleigh, "v", new Range("k", 0.5, 2), new Range("gamma", 0.1, 0.3), MapMeasure.BRIGHTNESS, 4)) {
            double mu = cell.y() / Math.sqrt(cell.x());
            double third = mu / 8;
            double fifth = 5 * mu * mu / 192;
            assertThat(cell.value())
                    .as("%s", cell)
                    .isCloseTo(100 * (2 * third + 4 * fifth) / (1 + third + fifth), withinPercentage(12));
        }
    }

    private static void assertEdges(String shape, double lowest, double highest) {
        PatchModule module = CIRCLE_MAP.withSetting("feedback-shape", shape).withInput("feedback-tension", 1);
        for (Cell cell : tongues(module, 0.9, 20)) {
            double push = cell.y() / (2 * Math.PI);
            double margin = Math.max(-lowest * push - omega(cell), omega(cell) - 1 + highest * push);
            if (Math.abs(margin) > 0.002) {
                assertThat(cell.value() == FLAT).as("%s %s", shape, cell).isEqualTo(margin > 0);
            }
        }
    }

    private static List<Cell> tongues(PatchModule module, double highestK, int side) {
        return Maps.cells(module, "out", ONCE_ROUND, new Range("k", 0, highestK), MapMeasure.SPARSITY, side);
    }

    private static List<Cell> hopf(MapMeasure measure, double fromGamma, double toGamma) {
        return Maps.cells(HOPF, "v", STIFFNESS, new Range("gamma", fromGamma, toGamma), measure, 4);
    }

    private static List<Boolean> silences(List<Cell> cells) {
        return cells.stream().map(cell -> cell.value() == FLAT).toList();
    }

    private static double omega(Cell cell) {
        return cell.x() / CLOCK;
    }

    private static double halfTongueFraction(Cell cell) {
        return Math.abs(omega(cell) - 0.5) / (cell.y() * cell.y() / (8 * Math.PI));
    }
}

package isochron.app.map;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.api.Input;
import isochron.engine.catalog.Catalog;
import isochron.engine.patch.PatchModule;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OfferedMapsTest {
    static Stream<String> offered() {
        return Catalog.builtIn().entries().stream()
                .filter(entry -> MappedModule.isWorthShowing(entry.spec()))
                .map(entry -> entry.spec().type());
    }

    @Test
    void oscillatorsAndFiltersHaveAMapAndTheAmplifierHasNone() {
        assertThat(offered())
                .contains("nonlinear.van-der-pol", "nonlinear.circle-map", "classic.filter")
                .doesNotContain("classic.vca", "classic.mixer", "classic.sequencer");
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("offered")
    void theMapThatIsShownFirstIsNotOneFlatSquare(String type) {
        MappedModule mapped = new MappedModule(PatchModule.of("it", type), Catalog.builtIn());
        List<Input> inputs = mapped.inputsByInterest();
        MapRequest request = MapRequest.of(
                mapped,
                mapped.usualOutput().name(),
                mapped.axis(inputs.get(0)),
                mapped.axis(inputs.get(1)),
                mapped.usualMeasure(),
                3);

        DoubleSummaryStatistics values = Maps.cells(new ParameterMap(request)).stream()
                .mapToDouble(Maps.Cell::value)
                .filter(Double::isFinite)
                .summaryStatistics();

        assertThat(values.getMax() - values.getMin())
                .as(
                        "%s: %s by %s and %s",
                        type,
                        request.measure(),
                        request.x().input(),
                        request.y().input())
                .isGreaterThan(0.01 * Math.abs(values.getMax()));
    }
}

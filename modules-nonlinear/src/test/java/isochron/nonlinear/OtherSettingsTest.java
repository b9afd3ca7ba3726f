package isochron.nonlinear;

import isochron.engine.catalog.Catalog;
import isochron.engine.check.ModuleCheck;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract of every module (block sizes, independent voices, no allocation), at settings that take other paths. */
class OtherSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "kuramoto, frequencies, harmonics",
        "fm-ring, pairs, 3",
        "circle-fm, clock, 100",
        "coupled-fm, clock, 192000",
        "circle-map, feedback-shape, l-shape",
        "spline-loop, shape, star",
        "orbit, system, selkov"
    })
    void itKeepsTheContract(String type, String setting, String value) {
        ModuleCheck.of(Catalog.builtIn().find("nonlinear." + type).orElseThrow().type())
                .with(setting, value)
                .verify();
    }
}

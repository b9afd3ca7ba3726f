package isochron.app.plugin;

import isochron.engine.catalog.Catalog;
import isochron.engine.check.ModuleCheck;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInModulesTest {
    static List<String> types() {
        return Catalog.builtIn().types();
    }

    @ParameterizedTest
    @MethodSource("types")
    void passTheChecksThatAPluginMustPass(String type) {
        ModuleCheck.of(Catalog.builtIn().find(type).orElseThrow().type()).verify();
    }
}

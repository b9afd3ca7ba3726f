package isochron.app.plugin;

import isochron.engine.catalog.Catalog;
import isochron.engine.check.ModuleCheck;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInModulesTest {
    static Stream<String> quick() {
        return Catalog.builtIn().types().stream().filter(type -> !isSlow(type));
    }

    static Stream<String> slow() {
        return Catalog.builtIn().types().stream().filter(BuiltInModulesTest::isSlow);
    }

    @ParameterizedTest
    @MethodSource("quick")
    void passTheChecksThatAPluginMustPass(String type) {
        ModuleCheck.of(Catalog.builtIn().find(type).orElseThrow().type()).verify();
    }

    @ParameterizedTest
    @MethodSource("slow")
    @Tag("long")
    void theOtherNonlinearModulesPassThemToo(String type) {
        passTheChecksThatAPluginMustPass(type);
    }

    /** Extreme input has a flow calibrate all over its parameters, which takes seconds. One stands for them in a short run. */
    private static boolean isSlow(String type) {
        return type.startsWith("nonlinear.") && !type.equals("nonlinear.van-der-pol");
    }
}

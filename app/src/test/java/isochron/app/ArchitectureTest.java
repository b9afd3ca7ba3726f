package isochron.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.toString().matches(".*/target/[^/]*test[^/]*/.*"))
            .importPackages(
                    "isochron.api",
                    "isochron.dynamics",
                    "isochron.flow",
                    "isochron.classic",
                    "isochron.nonlinear",
                    "isochron.engine",
                    "isochron.app");

    private static void needsOnly(String part, String... others) {
        Stream<String> always = Stream.of(part + "..", "java..", "org.jspecify..");
        classes()
                .that()
                .resideInAPackage(part + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(always, Stream.of(others)).toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void theModuleApiNeedsNothing() {
        needsOnly("isochron.api");
    }

    @Test
    void dynamicsKnowsNoModules() {
        needsOnly("isochron.dynamics", "org.objectweb.asm..", "com.sun.management..");
    }

    @Test
    void builtInModulesSeeOnlyWhatAPluginSees() {
        needsOnly("isochron.flow", "isochron.api..", "isochron.dynamics..");
        needsOnly("isochron.classic", "isochron.api..", "com.sun.management..");
        needsOnly("isochron.nonlinear", "isochron.api..", "isochron.flow..", "isochron.dynamics..");
    }

    @Test
    void theEngineKnowsNeitherJavaFxNorAnyModule() {
        needsOnly(
                "isochron.engine",
                "isochron.api..",
                "com.google.gson..",
                "javazoom.jl..",
                "com.sun.jna..",
                "javax.sound..",
                "com.sun.management..");
    }

    @Test
    void theAppKnowsNoModule() {
        noClasses()
                .that()
                .resideInAPackage("isochron.app..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "isochron.classic..", "isochron.nonlinear..", "isochron.flow..", "isochron.dynamics..")
                .check(PRODUCT);
    }

    @Test
    void theEditorsLogicAndTheCommandsNeedNoWindow() {
        noClasses()
                .that()
                .resideOutsideOfPackage("isochron.app.editor..")
                .or()
                .resideInAnyPackage("isochron.app.editor.model..", "isochron.app.editor.session..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(PRODUCT);
    }

    @Test
    void packagesDoNotImportEachOtherInACircle() {
        slices().matching("isochron.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theClassesOfTheEditorsModelDoNotUseEachOtherInACircle() {
        SliceAssignment byTopLevelClass = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("isochron.app.editor.model")
                        ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the top-level classes of the editor's model";
            }
        };
        slices().assignedFrom(byTopLevelClass).should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyPackageIsNamedForItsDomainAndSaysWhatItIsFor() {
        List<String> packages =
                PRODUCT.stream().map(JavaClass::getPackageName).distinct().toList();
        assertThat(packages).noneMatch(name -> name.matches(".*\\.(utils?|impl|manager)\\b.*"));
        assertThat(packages).allMatch(name -> PRODUCT.contain(name + ".package-info"), "has a package-info");
    }
}

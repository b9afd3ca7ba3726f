package isochron.engine.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import isochron.api.Input;
import isochron.api.ModuleSpec;
import isochron.api.ModuleType;
import isochron.api.Output;
import isochron.api.Processor;
import isochron.api.Setting;
import isochron.api.Settings;
import isochron.api.Setup;
import isochron.engine.catalog.Catalog;
import isochron.engine.catalog.Origin;
import isochron.engine.circuit.Circuit;
import isochron.engine.io.BadInputException;
import isochron.engine.patch.Patch;
import isochron.engine.patch.PatchModule;
import isochron.engine.patch.PluginNeed;
import isochron.engine.patch.Subpatch;
import java.util.List;
import org.junit.jupiter.api.Test;

class CanonicalNamesTest {
    private static final Catalog CATALOG =
            Catalog.EMPTY.with(List.of(Catalog.Entry.of(new Mixer(), new Origin("acme", "2.0"))));

    @Test
    void otherCasesFormerNamesAndOldSettingsBecomeTodays() throws BadInputException {
        String old = """
                {"id": "a", "type": "ACME.MİX", "settings": {"width": 2}, "inputs": {"Gain": 1, "IN2": 1}},
                {"id": "s", "type": "Core.Subpatch", "inputs": {"LOUD": 1}, "subpatch": {"inputs": {"loud": "B.GAIN"},
                  "modules": [{"id": "b", "type": "acme.Mix", "midi": {"gain": {"controller": 7}}}]}}
                ], "cables": [{"from": "A.Sum", "to": "s.Loud"}""";
        String today = """
                {"id": "a", "type": "acme.mix", "settings": {"size": 2}, "inputs": {"level": 1, "in2": 1}},
                {"id": "s", "type": "core.subpatch", "inputs": {"loud": 1}, "subpatch": {"inputs": {"loud": "b.level"},
                  "modules": [{"id": "b", "type": "acme.mix", "midi": {"level": {"controller": 7}}}]}}
                ], "cables": [{"from": "a.out", "to": "s.loud"}""";

        Patch resolved = parse(old).resolved(CATALOG).patch();

        assertThat(resolved).isEqualTo(parse(today).patch());
        assertThat(Circuit.of(resolved, CATALOG).problems()).isEmpty();
    }

    @Test
    void namesThatDifferOnlyInCaseStayApart() throws BadInputException {
        PatchDocument document = parse("{\"id\": \"a\", \"type\": \"acme.mix\", \"inputs\": {\"k\": 0, \"K\": 1}}");

        assertThat(document.resolved(CATALOG).patch()).isEqualTo(document.patch());
    }

    @Test
    void whatIsNotInstalledIsLeftAlone() throws BadInputException {
        PatchDocument document = PatchFile.parse(ExamplePatches.EVERY_FIELD.replace("acme.fold", "Acme.Fold"), "p");

        assertThat(document.resolved(CATALOG).patch()).isEqualTo(document.patch());
    }

    @Test
    void twoSpellingsOfOneInputAreInDoubt() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(
                        () -> parse("{\"id\": \"a\", \"type\": \"acme.mix\", \"inputs\": {\"gain\": 0, \"level\": 1}}")
                                .resolved(CATALOG))
                .withMessage("p, line 2, column 55: \"gain\" and \"level\" are the same: keep one of them");
    }

    @Test
    void aProblemIsPlacedWhereTheOldNameStood() throws BadInputException {
        PatchDocument document = parse(
                        "{\"id\": \"a\", \"type\": \"acme.mix\", \"in1\": 1, \"inputs\": {\n\"GAIN\": 9}}")
                .resolved(CATALOG);

        assertThat(Circuit.of(document.patch(), CATALOG).problems())
                .map(document::describe)
                .singleElement()
                .asString()
                .startsWith("p, line 3, column 1: module \"a\": level is 9, outside its range");
        assertThat(document.warnings()).singleElement().asString().contains("\"in1\"", "belongs under \"inputs\"");
    }

    @Test
    void savingRecordsPluginsInUseAndKeepsThoseNotInstalled() {
        Subpatch inside = new Subpatch(Patch.EMPTY.add("a", "acme.mix"), List.of(), List.of());
        Patch patch = Patch.EMPTY
                .add(PatchModule.of("s", Subpatch.TYPE).withSubpatch(inside))
                .add("b", "far.echo")
                .withPlugins(List.of(
                        new PluginNeed("far", "3", List.of("far.echo", "far.deleted")),
                        new PluginNeed("unused", "1", List.of("unused.thing")),
                        new PluginNeed("acme", "1.0", List.of("acme.mix"))));

        assertThat(PluginNeeds.recorded(patch, CATALOG).plugins())
                .containsExactly(
                        new PluginNeed("acme", "2.0", List.of("acme.mix")),
                        new PluginNeed("far", "3", List.of("far.echo")));
    }

    private static PatchDocument parse(String modules) throws BadInputException {
        return PatchFile.parse("{\"format\": 1, \"modules\": [\n" + modules + "]}", "p");
    }

    /** Its second version: two ports and a setting have new names, and the setting decides the ports. */
    private static final class Mixer implements ModuleType {
        private static final Setting.Count SIZE = Setting.count("size", 1, 4);

        @Override
        public ModuleSpec spec(Settings settings) {
            ModuleSpec spec = ModuleSpec.named("acme.mix", "Mix")
                    .with(SIZE, Input.knob("level", 0, 2).formerly("gain"), Output.OUT.formerly("sum"))
                    .with(Input.control("k"), Input.control("K"));
            for (int i = 1; i <= settings.get(SIZE); i++) {
                spec = spec.with(Input.audio("in" + i));
            }
            return spec;
        }

        @Override
        public Settings migrate(Settings stored) {
            Object width = stored.stored().get("width");
            return width == null ? stored : stored.without("width").with("size", width);
        }

        @Override
        public Processor create(Setup setup) {
            return block -> {};
        }
    }
}

package isochron.app.library;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import isochron.engine.catalog.Catalog;
import isochron.engine.circuit.Circuit;
import isochron.engine.file.PatchDocument;
import isochron.engine.file.PatchFile;
import isochron.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchSchemaTest {
    private static JsonSchema published;

    /** The same, but refusing the fields that it does not describe. */
    private static JsonSchema closed;

    @BeforeAll
    static void readSchema() throws IOException {
        JsonSchemaFactory factory = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
        String text = read("docs/patch.schema.json");
        published = factory.getSchema(text);
        closed = factory.getSchema(text.replace("\"unevaluatedProperties\": true", "\"unevaluatedProperties\": false"));
    }

    @Test
    void everyLibraryPatchConformsAsShippedAndAsSaved() throws IOException {
        assertThat(Library.names()).isNotEmpty();
        for (String name : Library.names()) {
            assertThat(closed.validate(read("patches/" + name + PatchFile.EXTENSION), InputFormat.JSON))
                    .as(name)
                    .isEmpty();
            assertThat(closed.validate(PatchFile.toText(Library.read(name).patch()), InputFormat.JSON))
                    .as(name)
                    .isEmpty();
        }
    }

    @Test
    void theExamplesOfTheManualConformAndPlayAndAreAsIsochronWritesThem() throws IOException {
        List<String> examples = Pattern.compile("```json\n(.*?)```", Pattern.DOTALL)
                .matcher(read("docs/patch-format.md"))
                .results()
                .map(example -> example.group(1))
                .toList();

        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            PatchDocument document = PatchFile.parse(example, "example");
            assertThat(closed.validate(example, InputFormat.JSON)).isEmpty();
            assertThat(Circuit.of(document.patch(), Catalog.builtIn()).problems())
                    .isEmpty();
            assertThat(PatchFile.toText(document.patch())).isEqualTo(example);
        }
    }

    @Test
    void unknownFieldsAreAllowed() {
        String patch = "{\"format\": 1, \"modules\": [{\"id\": \"a\", \"type\": \"a.b\", \"hue\": 1}]}";

        assertThat(published.validate(patch, InputFormat.JSON)).isEmpty();
        assertThat(closed.validate(patch, InputFormat.JSON)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'modules': []}",
                "{'format': 2, 'modules': []}",
                "{'format': 1, 'modules': [{'id': 'a'}]}",
                "{'format': 1, 'modules': [{'id': 'a/b', 'type': 'a.b'}]}",
                "{'format': 1, 'modules': [{'id': 'a', 'type': 'a.b', 'inputs': {'x': 'high'}}]}",
                "{'format': 1, 'modules': [{'id': 'a', 'type': 'a.b', 'midi': {'x': {'controller': 120}}}]}",
                "{'format': 1, 'modules': [{'id': 'a', 'type': 'core.subpatch', 'subpatch': {'modules': [{}]}}]}",
                "{'format': 1, 'modules': [], 'cables': [{'from': 'a', 'to': 'b.in'}]}"
            })
    void aMalformedPatchDoesNotConform(String patch) {
        assertThat(published.validate(patch.replace('\'', '"'), InputFormat.JSON))
                .isNotEmpty();
    }

    private static String read(String path) throws IOException {
        return Files.readString(Fixtures.checkout().resolve(path));
    }
}

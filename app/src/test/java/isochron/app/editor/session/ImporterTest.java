package isochron.app.editor.session;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.model.Drafts;
import isochron.engine.patch.Patch;
import isochron.engine.patch.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ImporterTest {
    private static final Position ORIGIN = new Position(0, 0);
    private static final String EQUATION = "x' = y\ny' = (1 - x^2)*y - x\nstart x = 2\n";
    private static final String ODE = "# van der Pol\npar mu=1\nx'=y\ny'=mu*(1-x^2)*y-x\ninit x=2\n@ total=20\ndone\n";

    @TempDir
    Path home;

    @Test
    void anOdeFileOpensAsAVoiceAndIsNeverSavedOver() throws IOException {
        Path file = Files.writeString(home.resolve("Pol.ODE"), ODE);
        try (SessionFixture user = new SessionFixture(home, file.toString())) {
            user.until("it is open", () -> user.patch().module("osc").isPresent());
            assertThat(user.document.name()).isEqualTo("Pol");
            assertThat(user.session.editor().spec("osc").orElseThrow().input("mu"))
                    .isPresent();
            user.until("it sounds", () -> {
                user.session.player().noteOn(69, 100);
                return user.session.player().meters().leftPeak() > 0.05;
            });

            user.picks.add(home.resolve("pol.isochron"));
            user.document.save();
            assertThat(home.resolve("pol.isochron")).exists();
            assertThat(file).hasContent(ODE);
        }
    }

    @Test
    void aFileThatIsRefusedNamesItsLineAndCostsNoWork() throws IOException {
        Path file = Files.writeString(home.resolve("bad.ode"), "x'=y\ntable w w.tab\ny'=-x\ndone\n");
        try (SessionFixture user = new SessionFixture(home, null)) {
            user.turnVolume(0.1);
            Patch work = user.patch();
            user.session.take(file);

            assertThat(user.awaitMessage("not opened"))
                    .contains("bad.ode", "line 2", "table")
                    .doesNotContain("`");
            assertThat(user.questions).isEmpty();
            assertThat(user.patch()).isEqualTo(work);
        }
    }

    @Test
    void aPasteNeverReplacesWork() {
        try (SessionFixture user = new SessionFixture(home, null)) {
            user.turnVolume(0.1);
            Patch work = user.patch();
            user.session.importer().paste(EQUATION, ORIGIN);
            user.awaitMessage("Added as one module");
            assertThat(user.patch().modules())
                    .hasSize(work.modules().size() + 1)
                    .containsAll(work.modules());
            user.session.editor().undo();

            user.session.importer().openText(EQUATION, "the dropped text");
            user.until("it asks", () -> !user.questions.isEmpty());
            assertThat(user.patch()).isEqualTo(work);
            user.answer("Don't save");
            assertThat(user.patch().module("osc").orElseThrow().settings().stored())
                    .containsEntry("system", EQUATION);
            assertThat(user.document.isModified()).isTrue();
        }
    }

    @Test
    void anEquationWithAnErrorIsKeptAsADraft() {
        try (SessionFixture user = new SessionFixture(home, null)) {
            user.session.importer().paste("x' = (y", ORIGIN);
            user.awaitMessage("has an error");
            Drafts drafts = user.session.editor().drafts();
            assertThat(drafts.text("osc", drafts.mainText("osc").orElseThrow())).isEqualTo("x' = (y");
        }
    }

    @Test
    void whatIsNoEquationChangesNothing() {
        try (SessionFixture user = new SessionFixture(home, null)) {
            Patch before = user.patch();
            user.session.importer().paste("Dear Sir or Madam,", ORIGIN);
            user.awaitMessage("neither a patch nor an equation");
            user.session.importer().paste("{\"format\": 1, \"modules\": [x = ", ORIGIN);
            user.awaitMessage("Nothing was pasted");
            assertThat(user.patch()).isEqualTo(before);
        }
    }
}

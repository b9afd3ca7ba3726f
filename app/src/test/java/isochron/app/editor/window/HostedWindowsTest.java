package isochron.app.editor.window;

import static org.assertj.core.api.Assertions.assertThat;

import isochron.app.editor.preferences.Preference;
import isochron.app.editor.preferences.Preferences;
import isochron.app.editor.session.FakeInstance;
import isochron.engine.patch.Patch;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HostedWindowsTest {
    @RegisterExtension
    final EditorFixture fx = new EditorFixture();

    @Test
    void eachInstanceHasOneWindowWhichClosesWithItAndLeavesItsVolumeAlone() {
        new Preferences(fx.folders()).set(Preference.VOLUME_PERCENT, 10);
        HostedWindows windows = new HostedWindows(fx.folders(), true);
        try (FakeInstance first = new FakeInstance(Patch.EMPTY.add("one", "classic.oscillator"));
                FakeInstance second = new FakeInstance(Patch.EMPTY.add("two", "classic.noise"))) {
            windows.open(first);
            EditorWindow window = fx.get(() -> windows.windowOf(first));
            windows.open(second);
            windows.open(first);
            assertThat(fx.get(() -> windows.windowOf(first))).isSameAs(window);
            assertThat(fx.get(() ->
                            windows.windowOf(second).session().editor().patch().module("two")))
                    .isPresent();
            assertThat(first.player().volume()).isEqualTo(1);

            fx.run(window::showPreferences);
            fx.awaitText("devices are chosen in the DAW");
            assertThat(fx.count("Sample rate")).isZero();

            fx.run(() -> window.session().editor().edit("Add", patch -> patch.add("amp", "classic.vca")));
            fx.run(window::quit);
            assertThat(fx.get(() -> windows.windowOf(first))).isNull();
            assertThat(first.patch().module("amp")).isPresent();
            assertThat(second.edits).isEmpty();
            assertThat(fx.get(() -> windows.windowOf(second).stage().isShowing()))
                    .isTrue();
        }
        fx.until("no window is left", () -> Window.getWindows().stream().noneMatch(HostedWindowsTest::isEditor));
        assertThat(new Preferences(fx.folders()).get(Preference.VOLUME_PERCENT)).isEqualTo(10);
    }

    private static boolean isEditor(Window window) {
        return window instanceof Stage stage && String.valueOf(stage.getTitle()).contains("Isochron");
    }
}

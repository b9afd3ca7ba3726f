package isochron.app.editor.theme;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import isochron.api.Category;
import isochron.api.SignalKind;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.text.Font;

/** A set of colours for the whole editor. Threads: the JavaFX thread. */
public enum Theme {
    DARK,
    LIGHT;

    /** The sheets of the editor's parts, which name colours and define none. */
    private static final List<String> PART_SHEETS = List.of(
            "controls.css",
            "/isochron/app/editor/window/window.css",
            "/isochron/app/editor/canvas/canvas.css",
            "/isochron/app/editor/panel/panel.css",
            "/isochron/app/editor/display/displays.css",
            "/isochron/app/editor/text/text.css");

    private static boolean typefaceLoaded;
    private static boolean codeTypefaceLoaded;

    /** Applies this theme to a scene, in place of any other. Its popups and the dialogs that it owns follow. */
    public void apply(Scene scene) {
        loadTypeface();
        String controls = (this == DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheetBSS();
        if (!controls.equals(Application.getUserAgentStylesheet())) {
            Application.setUserAgentStylesheet(controls);
        }
        scene.getStylesheets()
                .setAll(Stream.concat(Stream.of(cssName(this) + ".css"), PART_SHEETS.stream())
                        .map(Theme::resource)
                        .toList());
    }

    /** The style class that sets {@code -iso-accent} to a category's colour, for a node and all within it. */
    public static String styleClass(Category category) {
        return "category-" + cssName(category);
    }

    /** The style class that sets {@code -iso-signal} to the colour of a kind of signal. */
    public static String styleClass(SignalKind kind) {
        return "signal-" + cssName(kind);
    }

    /** Call it before code is shown. Most sessions show none, and start sooner without it. */
    public static void loadCodeTypeface() {
        if (!codeTypefaceLoaded) {
            codeTypefaceLoaded = true;
            Font.loadFont(resource("fonts/DejaVuSansMono.ttf"), 0);
        }
    }

    private static String cssName(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static void loadTypeface() {
        if (!typefaceLoaded) {
            typefaceLoaded = true;
            for (String weight : List.of("Regular", "Medium", "SemiBold")) {
                Font.loadFont(resource("fonts/Inter-" + weight + ".otf"), 0);
            }
        }
    }

    private static String resource(String name) {
        return Objects.requireNonNull(Theme.class.getResource(name), name).toExternalForm();
    }
}

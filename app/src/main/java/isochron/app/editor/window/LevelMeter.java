package isochron.app.editor.window;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.layout.Region;

/** Two bars for the peaks of left and right, on a scale of decibels. */
final class LevelMeter extends Region {
    private static final PseudoClass HOT = PseudoClass.getPseudoClass("hot");
    private static final double RANGE_DB = 48;
    private static final double HOT_DB = -1;
    private static final double WIDTH = 88;
    private static final double BAR_HEIGHT = 4;
    private static final double BAR_PITCH = 7;

    private final List<Region> levels = List.of(bar("level", 0), bar("level", 1));

    LevelMeter() {
        getStyleClass().add("level-meter");
        getChildren().addAll(bar("groove", 0), bar("groove", 1));
        getChildren().addAll(levels);
        setPrefSize(WIDTH, BAR_PITCH + BAR_HEIGHT);
        setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setAccessibleText("Output level");
        show(0, 0);
    }

    void show(double leftPeak, double rightPeak) {
        show(levels.get(0), leftPeak);
        show(levels.get(1), rightPeak);
    }

    private static void show(Region bar, double peak) {
        double decibels = 20 * Math.log10(peak);
        bar.resize(Math.rint(WIDTH * Math.max(0, 1 + decibels / RANGE_DB)), BAR_HEIGHT);
        bar.pseudoClassStateChanged(HOT, decibels > HOT_DB);
    }

    private static Region bar(String styleClass, int channel) {
        Region bar = new Region();
        bar.getStyleClass().add(styleClass);
        bar.setManaged(false);
        bar.resizeRelocate(0, channel * BAR_PITCH, WIDTH, BAR_HEIGHT);
        return bar;
    }
}

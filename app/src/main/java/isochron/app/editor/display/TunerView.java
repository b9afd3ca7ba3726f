package isochron.app.editor.display;

import isochron.app.analysis.NearestNote;
import isochron.app.analysis.Periodicity;
import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/** The note that a port is nearest to, and how many cents it is off. */
final class TunerView extends DisplayCanvas {
    private static final PseudoClass IN_TUNE = PseudoClass.getPseudoClass("in-tune");

    /** Finer than anyone hears in a single note. */
    private static final double IN_TUNE_CENTS = 2;

    private static final double MEASURE_EVERY_SECONDS = 0.1;
    private static final double INSET = 16;
    private static final String NO_PITCH = "no pitch";

    private final TapReader channel;
    private @Nullable Periodicity periodicity;
    private @Nullable NearestNote note;
    private float[] window = {};
    private double ageSeconds;
    private String figures = NO_PITCH;

    TunerView(TapReader channel) {
        super("tuner", "tuner");
        this.channel = channel;
        setAccessibleText(figures);
    }

    @Override
    public void disappear() {
        channel.close();
        periodicity = null;
    }

    @Override
    boolean update(double elapsedSeconds) {
        ageSeconds += elapsedSeconds;
        if (ageSeconds < MEASURE_EVERY_SECONDS
                || channel.advance() == 0
                || channel.position() < channel.windowFrames()) {
            return false;
        }
        ageSeconds = 0;
        if (periodicity == null) {
            window = new float[channel.windowFrames()];
            periodicity = new Periodicity(window.length);
        }
        channel.read(window, window.length);
        double hz = channel.sampleRate() / periodicity.pitchPeriod(window);
        String before = figures;
        note = Double.isNaN(hz) ? null : NearestNote.to(hz);
        figures = note == null ? NO_PITCH : describe(note, hz);
        setAccessibleText(note == null ? figures : note.name() + " " + figures);
        pseudoClassStateChanged(IN_TUNE, note != null && Math.abs(note.cents()) < IN_TUNE_CENTS);
        return !figures.equals(before);
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        double middle = Math.floor(width / 2);
        double ruler = Math.rint(height / 2 + 10);
        double pixelsPerCent = (middle - INSET) / 50;
        pen.setFill(faded(ink.get(), 0.55));
        for (int cents = -50; cents <= 50; cents += 10) {
            double reach = cents == 0 ? 8 : cents % 50 == 0 ? 5 : 3;
            pen.fillRect(Math.rint(middle + cents * pixelsPerCent), ruler - reach, 1, 2 * reach);
        }
        write(pen, figures, middle, ruler + 24, TextAlignment.CENTER);
        pen.setFill(note == null ? ink.get() : trace.get());
        if (note != null) {
            pen.fillRoundRect(middle + note.cents() * pixelsPerCent - 1, ruler - 10, 3, 20, 3, 3);
        }
        pen.setFont(Font.font(font.get().getFamily(), 2.6 * font.get().getSize()));
        pen.fillText(note == null ? "–" : note.name(), middle, ruler - 32);
    }

    private static String describe(NearestNote note, double hz) {
        double cents = Math.rint(10 * note.cents()) / 10 + 0.0; // Adding zero takes the sign off a negative one.
        return String.format(Locale.ROOT, "%+.1f cents  %.1f Hz", cents, hz).replace('-', '−');
    }
}

package isochron.app.editor.display;

import isochron.app.analysis.Periodicity;
import isochron.app.plot.PhasePortrait;
import javafx.scene.canvas.GraphicsContext;
import org.jspecify.annotations.Nullable;

/** One port against another as a glowing trail, or one port against itself a quarter of a period before. */
final class PortraitView extends DisplayCanvas {
    private static final int SMALLEST_PICTURE = 48;
    private static final int LARGEST_PICTURE = 384;

    private static final double RULE_INSET = 8;

    private final TapReader across;
    private final TapReader up;
    private final boolean isAgainstItself;
    private final Bitmap bitmap = new Bitmap();
    private @Nullable Running running;
    private double elapsed;

    PortraitView(TapReader across, TapReader up) {
        super("portrait", "phase portrait");
        this.across = across;
        this.up = up;
        isAgainstItself = across.probe().equals(up.probe());
    }

    @Override
    public void disappear() {
        across.close();
        up.close();
        running = null;
    }

    @Override
    boolean update(double elapsedSeconds) {
        int voiceBefore = across.voice();
        int fresh = Math.min(across.advance(), up.advance());
        if (fresh == 0) {
            return false;
        }
        if (running == null) {
            running = new Running(across.windowFrames());
        }
        if (across.voice() != voiceBefore) {
            running.portrait.interrupt();
        }
        elapsed = elapsedSeconds;
        return running.advance() && !running.portrait.isStill();
    }

    @Override
    void paint(GraphicsContext pen, double width, double height) {
        double side = Math.min(width, height);
        pen.translate(Math.floor((width - side) / 2), Math.floor((height - side) / 2));
        double originX = side * (running == null ? 0.5 : running.portrait.originX());
        double originY = side * (running == null ? 0.5 : running.portrait.originY());
        if (originX > RULE_INSET && originX < side - RULE_INSET) {
            ruleDown(pen, originX, RULE_INSET, side - RULE_INSET);
        }
        if (originY > RULE_INSET && originY < side - RULE_INSET) {
            ruleAcross(pen, originY, RULE_INSET, side - RULE_INSET);
        }
        if (running != null) {
            int size = (int) Math.max(SMALLEST_PICTURE, Math.min(LARGEST_PICTURE, side * pixelScale()));
            running.portrait.setColours(argb(trace.get()), argb(hot.get()));
            pen.drawImage(bitmap.of(running.portrait.paint(size, elapsed), size), 0, 0, side, side);
        }
    }

    /** All that is needed only while the view is visible. */
    private final class Running {
        final PhasePortrait portrait = new PhasePortrait();
        private final float[] x;
        private final float[] y;
        private @Nullable Periodicity periodicity;

        /** How far the second tap's count is ahead of the first's. They may have been connected at different times. */
        private long lead;

        private long lastSeenLead = Long.MIN_VALUE;
        private boolean isAligned;
        private long drawnUntil;
        private int delayFrames;

        Running(int windowFrames) {
            x = new float[windowFrames];
            y = new float[windowFrames];
        }

        /** Feeds the portrait, and says whether there was anything to give it. */
        boolean advance() {
            // A reading that falls between the two taps' writes is a block out, so a lead must be seen twice.
            long seenLead = up.present() - across.present();
            if (seenLead == lastSeenLead) {
                lead = seenLead;
                isAligned = true;
            }
            lastSeenLead = seenLead;
            long end = Math.min(across.position(), up.position() - lead);
            if (isAgainstItself) {
                chooseDelay();
            }
            int count = (int) Math.min(
                    x.length - delayFrames, end - Math.max(drawnUntil, Math.max(0, -lead) + delayFrames));
            if (!isAligned || count <= 0) {
                return false;
            }
            drawnUntil = end;
            across.read(end, x, count);
            up.read(end + lead - delayFrames, y, count);
            portrait.add(x, y, count, across.sampleRate());
            return true;
        }

        private void chooseDelay() {
            if (periodicity == null) {
                periodicity = new Periodicity(x.length / 2);
                delayFrames = x.length / 128;
            }
            across.read(x, x.length / 2);
            double quarter = periodicity.pitchPeriod(x) / 4;
            if (Math.abs(quarter - delayFrames) > Math.max(1, quarter / 8)) {
                delayFrames = (int) Math.max(1, Math.round(quarter));
            }
        }
    }
}

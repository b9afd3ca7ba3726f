package isochron.dynamics.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What a trajectory did over a stretch of time. */
final class TrajectoryStats {
    final Extent heard = new Extent();
    private final Trajectory path;
    private final Extent[] variables;
    private double area;
    private double duration;

    TrajectoryStats(Trajectory path) {
        this.path = path;
        variables = new Extent[path.size];
        Arrays.setAll(variables, i -> new Extent());
    }

    /** Takes in the latest step, by its ends alone. */
    void addRoughly() {
        add((heard.note(path.field.heard(path.before)) + heard.note(path.field.heard(path.after))) / 2, 1);
    }

    /** Takes in as much of the latest step as lies between two times. */
    void addBetween(double fromTime, double toTime) {
        double from = Math.max(0, path.fractionAt(fromTime));
        double to = Math.min(1, path.fractionAt(toTime));
        add(path.meanOver(from, to, heard), to - from);
    }

    double mean() {
        return area / duration;
    }

    Attractor.Levels levels() {
        return new Attractor.Levels(heard.min, heard.max, mean());
    }

    /** Whether a variable has kept to one side of zero, and has come to within this fraction of its greatest size of it. */
    boolean fallsBelow(double fraction) {
        return Arrays.stream(variables, 0, path.system.ownStates())
                .anyMatch(each -> Math.min(Math.abs(each.min), Math.abs(each.max)) < fraction * each.span());
    }

    /** Whether each variable has moved by less than this fraction of the greatest size that it has ever had. */
    boolean isStill(double fraction) {
        return IntStream.range(0, path.system.ownStates())
                .allMatch(i -> variables[i].span() <= fraction * path.peaks[i]);
    }

    double[] spans() {
        return Arrays.stream(variables).mapToDouble(Extent::span).toArray();
    }

    private void add(double mean, double fraction) {
        area += mean * fraction * path.stepLength;
        duration += fraction * path.stepLength;
        for (int i = 0; i < variables.length; i++) {
            variables[i].note(path.after[i]);
        }
    }
}

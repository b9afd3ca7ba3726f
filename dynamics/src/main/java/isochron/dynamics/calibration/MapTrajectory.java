package isochron.dynamics.calibration;

/** A map's orbit. Each state is held for one unit of time. */
final class MapTrajectory extends Trajectory {
    MapTrajectory(VectorField field, double[] parameters) {
        super(field, parameters);
        stepLength = 1;
    }

    @Override
    void advance() {
        work++;
        field.rules(before, after);
        for (int i = 0; i < size; i++) {
            after[i] -= system.isAngle(i) ? TURN * Math.floor(after[i] / TURN) : 0;
        }
    }

    @Override
    void stateAt(double fraction, double[] state) {
        System.arraycopy(fraction < 1 ? before : after, 0, state, 0, size);
    }

    @Override
    double rise(double level) {
        return 1;
    }

    @Override
    double meanOver(double fromFraction, double toFraction, Extent extent) {
        return extent.note(field.heard(before));
    }
}

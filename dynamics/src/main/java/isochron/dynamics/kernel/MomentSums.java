package isochron.dynamics.kernel;

/** The {@link Moments} of one stretch of sound, in doubles: the means of its product with 1, u, u² and so on. */
final class MomentSums {
    double m0;
    double m1;
    double m2;
    double m3;
    double m4;
    double m5;

    void clear() {
        set(0, 0, 0, 0, 0, 0);
    }

    void set(MomentSums other) {
        set(other.m0, other.m1, other.m2, other.m3, other.m4, other.m5);
    }

    /** Takes an oscillator's moments, and leaves zeros in their place. */
    void takeFrom(LaneGroup group, int lane) {
        set(
                group.take(Slots.MOMENTS, lane),
                group.take(Slots.MOMENTS + 1, lane),
                group.take(Slots.MOMENTS + 2, lane),
                group.take(Slots.MOMENTS + 3, lane),
                group.take(Slots.MOMENTS + 4, lane),
                group.take(Slots.MOMENTS + 5, lane));
    }

    void giveTo(LaneGroup group, int lane) {
        group.set(Slots.MOMENTS, lane, (float) m0);
        group.set(Slots.MOMENTS + 1, lane, (float) m1);
        group.set(Slots.MOMENTS + 2, lane, (float) m2);
        group.set(Slots.MOMENTS + 3, lane, (float) m3);
        group.set(Slots.MOMENTS + 4, lane, (float) m4);
        group.set(Slots.MOMENTS + 5, lane, (float) m5);
    }

    /** Adds a point of a rule of integration: its value times its weight. */
    void addPoint(double u, double area) {
        double square = u * u;
        double odd = area * u;
        m0 += area;
        m1 += odd;
        m2 += area * square;
        m3 += odd * square;
        m4 += area * (square * square);
        m5 += odd * (square * square);
    }

    /** Adds the two points at {@code -u} and {@code u}, which have the same weight. */
    void addPair(double u, double early, double late, double weight) {
        double square = u * u;
        double even = (late + early) * weight;
        double odd = (late - early) * (weight * u);
        m0 += even;
        m1 += odd;
        m2 += even * square;
        m3 += odd * square;
        m4 += even * (square * square);
        m5 += odd * (square * square);
    }

    /** Adds a value that is held from {@code u} to the end. */
    void addHeld(double u, double value) {
        m0 += value * (1 - u) / 2;
        m1 += value * (1 - u * u) / 4;
        m2 += value * (1 - u * u * u) / 6;
        m3 += value * (1 - u * u * u * u) / 8;
        m4 += value * (1 - u * u * u * u * u) / 10;
        m5 += value * (1 - u * u * u * u * u * u) / 12;
    }

    /** Adds a part that takes a fraction of the stretch, so that its u becomes {@code fraction * u + middle}. */
    void addPart(MomentSums part, double fraction, double middle) {
        double f2 = fraction * fraction;
        double f4 = f2 * f2;
        double p0 = part.m0 * fraction;
        double p1 = part.m1 * f2;
        double p2 = part.m2 * (f2 * fraction);
        double p3 = part.m3 * f4;
        double p4 = part.m4 * (f4 * fraction);
        double p5 = part.m5 * (f4 * f2);
        double c2 = middle * middle;
        double c3 = c2 * middle;
        double c4 = c2 * c2;
        m0 += p0;
        m1 += p1 + middle * p0;
        m2 += p2 + 2 * middle * p1 + c2 * p0;
        m3 += p3 + 3 * (middle * p2 + c2 * p1) + c3 * p0;
        m4 += (p4 + c4 * p0) + (4 * (middle * p3 + c3 * p1) + 6 * c2 * p2);
        m5 += (p5 + c4 * middle * p0) + (5 * (middle * p4 + c4 * p1) + 10 * (c2 * p3 + c3 * p2));
    }

    /** The coefficient of the fourth Legendre polynomial in the sound. */
    double fourthLegendre() {
        return 9. / 8 * 35 * m4 - 9. / 8 * 30 * m2 + 9. / 8 * 3 * m0;
    }

    double fifthLegendre() {
        return 11. / 8 * 63 * m5 - 11. / 8 * 70 * m3 + 11. / 8 * 15 * m1;
    }

    /** A measure of what a polynomial of the fifth degree misses, which is about a tenth of it. */
    double roughness() {
        return Math.abs(fifthLegendre()) + 0.1 * Math.abs(fourthLegendre());
    }

    private void set(double a0, double a1, double a2, double a3, double a4, double a5) {
        m0 = a0;
        m1 = a1;
        m2 = a2;
        m3 = a3;
        m4 = a4;
        m5 = a5;
    }
}

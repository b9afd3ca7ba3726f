package isochron.engine.patch;

/** Adds an output, times {@code gain}, to an input. */
public record Cable(PortRef from, PortRef to, double gain, Extras extras) {
    public static Cable of(PortRef from, PortRef to, double gain) {
        return new Cable(from, to, gain, Extras.NONE);
    }

    public Cable withGain(double newGain) {
        return new Cable(from, to, newGain, extras);
    }

    public Cable withEnds(PortRef newFrom, PortRef newTo) {
        return new Cable(newFrom, newTo, gain, extras);
    }

    /** Whether both cables join the same two ports. */
    public boolean hasEndsOf(Cable other) {
        return from.equals(other.from) && to.equals(other.to);
    }

    public boolean touches(String moduleId) {
        return from.module().equals(moduleId) || to.module().equals(moduleId);
    }

    @Override
    public String toString() {
        return from + " -> " + to + (gain == 1 ? "" : " x " + gain);
    }
}

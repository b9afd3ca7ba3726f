package isochron.api;

/** A point of the plane, with y upward. Threads: any. */
public record Point(double x, double y) {}

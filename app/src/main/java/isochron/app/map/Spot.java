package isochron.app.map;

/** The values of a map's two inputs. */
record Spot(double x, double y) {}

package isochron.app.map;

/** The values of a map's two inputs. */
record MapPoint(double x, double y) {}

package isochron.benchmarks;

/** Work that can be repeated without end. */
@FunctionalInterface
interface Load {
    /** Does a few milliseconds of it, and gives the units done: usually samples of one voice. */
    long run();
}

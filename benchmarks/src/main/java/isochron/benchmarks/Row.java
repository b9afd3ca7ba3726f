package isochron.benchmarks;

import java.util.concurrent.Callable;

/**
 * One line of the table.
 *
 * @param name what selects it on the command line
 * @param work what is measured, in a few words
 * @param measurement throws, with the reason, where it cannot be made
 */
record Row(String name, String work, Callable<Result> measurement) {}

package isochron.dynamics.code;

/**
 * A program that can be run.
 *
 * @param slots the slots that its workspace must have, scratch space included
 */
public record Compiled<R>(R routine, int slots) {}

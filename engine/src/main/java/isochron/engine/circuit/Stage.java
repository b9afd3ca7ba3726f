package isochron.engine.circuit;

import java.util.List;

/**
 * One module that runs in blocks, or the modules of a feedback loop in the order in which they take each sample.
 *
 * <p>Internal: not meant for new programs. It is public for Isochron's other packages, and keeps working.
 */
public record Stage(List<Unit> units, boolean isLoop) {}

package isochron.engine.circuit;

import java.util.List;

/** One module that runs in blocks, or the modules of a feedback loop in the order in which they take each sample. */
public record Stage(List<Unit> units, boolean isLoop) {}

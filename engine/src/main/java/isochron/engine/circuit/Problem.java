package isochron.engine.circuit;

import isochron.engine.patch.Cable;

/**
 * Something wrong with a patch. The rest of the patch plays all the same.
 *
 * @param message the cause in plain words, with the nearest valid name where there is one
 */
public record Problem(Severity severity, Place place, String message) {
    public enum Severity {
        /** The meaning is clear, but perhaps not what was meant. */
        WARNING,
        /** Something is left out of the sound. */
        ERROR
    }

    /** Where in the patch a problem is. */
    public sealed interface Place {
        /** The path of the module that should show the problem. */
        String module();
    }

    public record AtModule(String module) implements Place {}

    public record AtInput(String module, String input) implements Place {}

    public record AtSetting(String module, String setting) implements Place {}

    /**
     * One end of a cable.
     *
     * @param scope the path of the subpatch that has the cable, with a slash at its end, or empty at the top
     */
    public record AtCable(String scope, Cable cable, boolean isSource) implements Place {
        @Override
        public String module() {
            return scope + (isSource ? cable.from() : cable.to()).module();
        }
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        return place instanceof AtCable at
                ? "cable " + at.scope() + at.cable().from() + " -> " + at.scope()
                        + at.cable().to() + ": " + message
                : "module \"" + place.module() + "\": " + message;
    }
}

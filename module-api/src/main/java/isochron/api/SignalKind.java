package isochron.api;

/** What a port expects or gives. Any output may be cabled to any input all the same. Threads: any. */
public enum SignalKind {
    /** Sound, about -1..1. */
    AUDIO,
    /** Octaves above middle C. */
    PITCH,
    /** 0 or 1, open above 0.5. */
    GATE,
    /** Anything else, in the port's own unit. */
    CONTROL
}

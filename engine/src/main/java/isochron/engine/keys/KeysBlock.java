package isochron.engine.keys;

import isochron.api.Output;

/** The block of a running Keys module. */
public interface KeysBlock {
    String TYPE = "core.midi-in";

    /**
     * An output that patches cannot name: the velocity, without its step where a ringing voice is struck again. Cables from
     * {@code velocity} carry it unless a module further on may read them as a gate opens, as an envelope reads its peak.
     */
    Output SMOOTH_VELOCITY = Output.control("smooth-velocity");

    /** Whether a Keys module of the patch is set to the drum channel. */
    boolean hasDrumKeys();
}

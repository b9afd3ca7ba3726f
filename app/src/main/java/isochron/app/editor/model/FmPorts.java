package isochron.app.editor.model;

import isochron.api.Input;
import isochron.engine.patch.PortRef;

/** The names that oscillators give the ports which FM uses. */
public final class FmPorts {
    static final String FREQ = Input.FREQ.name();
    static final String PITCH = Input.PITCH.name();
    static final String RATIO = "ratio";
    static final String PM = "pm";
    static final String ZERO_MEAN_OUTPUT = "ac";

    private FmPorts() {}

    /** Whether audio into this input is frequency or phase modulation. */
    public static boolean isModulated(PortRef input) {
        return input.port().equals(FREQ) || input.port().equals(PM);
    }
}

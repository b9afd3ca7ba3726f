package isochron.engine.schedule;

import isochron.engine.dsp.Ramp;

/** A cable as the audio thread sees it. */
record CableState(Signal source, Ramp gain, boolean isInLoop) {
    /** The source's voice that feeds a voice of the input, or -1 if the cable is too narrow to have one. */
    int sourceVoice(int voice) {
        int voices = source.buffers.length;
        return voices == 1 ? 0 : voice < voices ? voice : -1;
    }
}

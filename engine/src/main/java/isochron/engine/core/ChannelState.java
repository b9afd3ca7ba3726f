package isochron.engine.core;

import static isochron.engine.core.MidiProcessor.NO_SOURCE;

/** Where the wheel, the pedals and the registered parameters of one channel stand. */
final class ChannelState {
    /** The null parameter, which data entry leaves alone. */
    static final int NO_PARAMETER = 0x3FFF;

    double wheel;
    double pressure;
    double timbre;

    /** The registered parameter that is selected, as a 14-bit number. */
    int parameter = NO_PARAMETER;

    int coarseSemitones;

    /** In 8192ths of a semitone. */
    int fineTuning;

    /** The MIDI Tuning Standard's bank and program, as a 14-bit number. */
    int tuningProgram;

    /** NaN until a message sets it. */
    double bendSemitones = Double.NaN;

    // Who last set each thing. A pedal is down while it has a source.
    int wheelSource = NO_SOURCE;
    int pressureSource = NO_SOURCE;
    int parameterSource = NO_SOURCE;
    int sustainSource = NO_SOURCE;
    int sostenutoSource = NO_SOURCE;

    /** MIDI's RP-015 leaves the values of registered parameters, and the sound controllers, as they are. */
    void resetControllers() {
        wheel = 0;
        pressure = 0;
        parameter = NO_PARAMETER;
        sustainSource = NO_SOURCE;
        sostenutoSource = NO_SOURCE;
    }

    void forget(int source) {
        wheel = wheelSource == source ? 0 : wheel;
        pressure = pressureSource == source ? 0 : pressure;
        sustainSource = sustainSource == source ? NO_SOURCE : sustainSource;
        sostenutoSource = sostenutoSource == source ? NO_SOURCE : sostenutoSource;
        if (parameterSource == source) {
            parameter = NO_PARAMETER;
            bendSemitones = Double.NaN;
            coarseSemitones = 0;
            fineTuning = 0;
            tuningProgram = 0;
        }
    }
}

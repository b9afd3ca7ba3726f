package isochron.engine.core;

import isochron.engine.midi.Midi;

/** Where the wheels, pedals and registered parameters of the 16 channels stand, and how MPE groups them into zones. */
final class Channels {
    private static final int DATA_ENTRY = 6;
    private static final int DATA_ENTRY_FINE = 38;
    private static final int TIMBRE = 74;
    private static final int NRPN_FINE = 98;
    private static final int NRPN = 99;
    private static final int RPN_FINE = 100;
    private static final int RPN = 101;

    // Registered parameters, as 14-bit numbers.
    private static final int BEND_RANGE = 0;
    private static final int FINE_TUNING = 1;
    private static final int COARSE_TUNING = 2;
    private static final int MPE_CONFIGURATION = 6;
    private static final int NO_PARAMETER = 0x3FFF;

    private static final int CENTS = 100;
    private static final int CENTRE_7_BIT = 64;
    private static final int CENTRE_14_BIT = 8192;

    // MPE: each zone's manager is an outermost channel, and its members lie inwards from there.
    private static final int LOWER_MANAGER = 1;
    private static final int UPPER_MANAGER = Midi.CHANNELS;
    private static final int MOST_MEMBERS = Midi.CHANNELS - 1;
    private static final double MEMBER_BEND_SEMITONES = 48;

    private final State[] states = new State[Midi.CHANNELS + 1];
    private double defaultBendSemitones;
    private boolean startsAsMpe;
    private int lowerMembers;
    private int upperMembers;
    private int zoneSource = MidiProcessor.NO_SOURCE;

    Channels() {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            states[channel] = new State();
        }
    }

    /** Takes the module's settings. One that has changed overrides what messages have set. */
    void configure(double bendSemitones, boolean mpe) {
        if (mpe != startsAsMpe) {
            startsAsMpe = mpe;
            resetZones();
        }
        if (bendSemitones != defaultBendSemitones) {
            defaultBendSemitones = bendSemitones;
            forgetBendRanges();
        }
    }

    /** The channel that governs this one: its zone's manager, or else itself. */
    int manager(int channel) {
        if (channel <= LOWER_MANAGER + lowerMembers) {
            return LOWER_MANAGER;
        }
        return channel >= UPPER_MANAGER - upperMembers ? UPPER_MANAGER : channel;
    }

    boolean isMember(int channel) {
        return manager(channel) != channel;
    }

    /** The wheel, -1..1. */
    double wheel(int channel) {
        return states[channel].wheel;
    }

    /** What one channel's wheel and tuning add to a pitch, leaving out its manager's. */
    double octaves(int channel) {
        State state = states[channel];
        double unset = isMember(channel) ? MEMBER_BEND_SEMITONES : defaultBendSemitones;
        double range = Double.isNaN(state.bendSemitones) ? unset : state.bendSemitones;
        return (state.wheel * range + state.coarseSemitones + (double) state.fineTuning / CENTRE_14_BIT) / 12;
    }

    double pressure(int channel) {
        return Math.max(states[channel].pressure, states[manager(channel)].pressure);
    }

    double timbre(int channel) {
        return states[channel].timbre;
    }

    boolean sustains(int channel) {
        return states[channel].sustainSource != MidiProcessor.NO_SOURCE
                || states[manager(channel)].sustainSource != MidiProcessor.NO_SOURCE;
    }

    boolean hasSostenuto(int channel) {
        return states[manager(channel)].sostenutoSource != MidiProcessor.NO_SOURCE;
    }

    /** Takes a pitch bend, a channel pressure or a control change. */
    void receive(int status, int data1, int data2, int source) {
        int channel = Midi.channel(status);
        State state = states[channel];
        switch (Midi.command(status)) {
            case Midi.PITCH_BEND -> {
                int offset = (data2 << 7 | data1) - CENTRE_14_BIT;
                state.wheel = (double) offset / (offset > 0 ? CENTRE_14_BIT - 1 : CENTRE_14_BIT);
                state.wheelSource = source;
            }
            case Midi.CHANNEL_PRESSURE -> {
                state.pressure = (double) data1 / Midi.MAX_DATA;
                state.pressureSource = source;
            }
            default -> control(channel, data1, data2, source);
        }
    }

    /** Undoes what a source has set, and nothing that another has set since. */
    void forget(int source) {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            states[channel].forget(source);
        }
        if (zoneSource == source) {
            resetZones();
        }
    }

    private void control(int channel, int controller, int value, int source) {
        State state = states[channel];
        int pedalSource = value >= CENTRE_7_BIT ? source : MidiProcessor.NO_SOURCE;
        switch (controller) {
            case Midi.SUSTAIN -> state.sustainSource = pedalSource;
            case Midi.SOSTENUTO -> state.sostenutoSource = pedalSource;
            case TIMBRE -> state.timbre = (double) value / Midi.MAX_DATA;
            case RPN -> state.parameter = value << 7 | (state.parameter & Midi.MAX_DATA);
            case RPN_FINE -> state.parameter = (state.parameter & ~Midi.MAX_DATA) | value;
            case NRPN, NRPN_FINE -> state.parameter = NO_PARAMETER;
            case DATA_ENTRY -> enter(channel, value, 0, source);
            case DATA_ENTRY_FINE -> {
                if (state.parameter != MPE_CONFIGURATION) {
                    enter(channel, state.entered, value, source);
                }
            }
            case Midi.RESET_CONTROLLERS -> state.resetControllers();
            default -> {}
        }
    }

    private void enter(int channel, int coarse, int fine, int source) {
        State state = states[channel];
        state.entered = coarse;
        switch (state.parameter) {
            case BEND_RANGE -> setBendRange(channel, coarse + fractionOfSemitone(fine), source);
            case FINE_TUNING -> state.fineTuning = (coarse << 7 | fine) - CENTRE_14_BIT;
            case COARSE_TUNING -> state.coarseSemitones = coarse - CENTRE_7_BIT;
            case MPE_CONFIGURATION -> setZone(channel, Math.min(coarse, MOST_MEMBERS), source);
            default -> {
                return;
            }
        }
        state.parameterSource = source;
    }

    /** The standard counts cents. Some senders count 128ths, and give themselves away by asking for half as 64. */
    private static double fractionOfSemitone(int fine) {
        return fine == CENTRE_7_BIT || fine > CENTS ? fine / (Midi.MAX_DATA + 1.0) : (double) fine / CENTS;
    }

    /** All members of a zone share one range. */
    private void setBendRange(int channel, double semitones, int source) {
        for (int other = 1; other <= Midi.CHANNELS; other++) {
            if (other == channel || (isMember(channel) && isMember(other) && manager(other) == manager(channel))) {
                states[other].bendSemitones = semitones;
                states[other].parameterSource = source;
            }
        }
    }

    /** A zone takes the channels that it asks for, and the other zone shrinks to what is left. */
    private void setZone(int channel, int members, int source) {
        int left = members == 0 ? MOST_MEMBERS : Math.max(0, MOST_MEMBERS - 1 - members);
        if (channel == LOWER_MANAGER) {
            lowerMembers = members;
            upperMembers = Math.min(upperMembers, left);
        } else if (channel == UPPER_MANAGER) {
            upperMembers = members;
            lowerMembers = Math.min(lowerMembers, left);
        } else {
            return;
        }
        zoneSource = source;
        for (int other = 1; other <= Midi.CHANNELS; other++) {
            if (manager(other) == channel) {
                states[other].bendSemitones = Double.NaN;
            }
        }
    }

    private void resetZones() {
        lowerMembers = startsAsMpe ? MOST_MEMBERS : 0;
        upperMembers = 0;
        zoneSource = MidiProcessor.NO_SOURCE;
        forgetBendRanges();
    }

    private void forgetBendRanges() {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            states[channel].bendSemitones = Double.NaN;
        }
    }

    private static final class State {
        double wheel;
        double pressure;
        double timbre;
        int parameter = NO_PARAMETER;
        int entered;
        int coarseSemitones;
        int fineTuning;

        /** NaN until a message sets it. */
        double bendSemitones = Double.NaN;

        // Who last set each thing. A pedal is down while it has a source.
        int wheelSource = MidiProcessor.NO_SOURCE;
        int pressureSource = MidiProcessor.NO_SOURCE;
        int parameterSource = MidiProcessor.NO_SOURCE;
        int sustainSource = MidiProcessor.NO_SOURCE;
        int sostenutoSource = MidiProcessor.NO_SOURCE;

        /** MIDI's RP-015 leaves the values of registered parameters, and the sound controllers, as they are. */
        void resetControllers() {
            wheel = 0;
            pressure = 0;
            parameter = NO_PARAMETER;
            sustainSource = MidiProcessor.NO_SOURCE;
            sostenutoSource = MidiProcessor.NO_SOURCE;
        }

        void forget(int source) {
            wheel = wheelSource == source ? 0 : wheel;
            pressure = pressureSource == source ? 0 : pressure;
            sustainSource = sustainSource == source ? MidiProcessor.NO_SOURCE : sustainSource;
            sostenutoSource = sostenutoSource == source ? MidiProcessor.NO_SOURCE : sostenutoSource;
            if (parameterSource == source) {
                parameter = NO_PARAMETER;
                bendSemitones = Double.NaN;
                coarseSemitones = 0;
                fineTuning = 0;
            }
        }
    }
}

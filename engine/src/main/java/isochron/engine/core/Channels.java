package isochron.engine.core;

import isochron.engine.midi.Midi;

/** Where the wheels, pedals and registered parameters of the 16 channels stand, and how MPE groups them into zones. */
final class Channels {
    private static final int DATA_ENTRY = 6;
    private static final int DATA_ENTRY_FINE = 38;
    private static final int TIMBRE = 74;
    private static final int DATA_INCREMENT = 96;
    private static final int DATA_DECREMENT = 97;
    private static final int NRPN_FINE = 98;
    private static final int NRPN = 99;
    private static final int RPN_FINE = 100;
    private static final int RPN = 101;

    // Registered parameters, as 14-bit numbers.
    private static final int BEND_RANGE = 0;
    private static final int FINE_TUNING = 1;
    private static final int COARSE_TUNING = 2;
    private static final int TUNING_PROGRAM = 3;
    private static final int TUNING_BANK = 4;
    private static final int MPE_CONFIGURATION = 6;

    private static final int CENTS = 100;
    private static final int CENTRE_7_BIT = 64;
    private static final int CENTRE_14_BIT = 8192;

    // MPE: each zone's manager is an outermost channel, and its members lie inwards from there.
    private static final int LOWER_MANAGER = 1;
    private static final int UPPER_MANAGER = Midi.CHANNELS;
    private static final int MAX_MEMBERS = Midi.CHANNELS - 1;
    private static final double MANAGER_BEND_SEMITONES = 2;
    private static final double MEMBER_BEND_SEMITONES = 48;

    private final ChannelState[] states = new ChannelState[Midi.CHANNELS + 1];
    private double defaultBendSemitones;
    private boolean startsAsMpe;
    private int lowerMembers;
    private int upperMembers;
    private int zoneSource = MidiProcessor.NO_SOURCE;

    /** A bit for each channel that the last message moved into, out of or between zones. */
    private int rezoned;

    Channels() {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            states[channel] = new ChannelState();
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
        if (lowerMembers > 0 && channel <= LOWER_MANAGER + lowerMembers) {
            return LOWER_MANAGER;
        }
        return channel >= UPPER_MANAGER - upperMembers ? UPPER_MANAGER : channel;
    }

    boolean isMember(int channel) {
        return manager(channel) != channel;
    }

    /** Whether the last message changed a channel's zone. MPE then ends its notes, so that none can hang. */
    boolean wasRezoned(int channel) {
        return (rezoned >> channel & 1) != 0;
    }

    /** The wheel, -1..1. */
    double wheel(int channel) {
        return states[channel].wheel;
    }

    /** What one channel's wheel and tuning add to a pitch, leaving out its manager's. */
    double octaves(int channel) {
        ChannelState state = states[channel];
        return (state.wheel * bendRange(channel) + state.coarseSemitones + (double) state.fineTuning / CENTRE_14_BIT)
                / 12;
    }

    int tuningProgram(int channel) {
        return states[channel].tuningProgram;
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
        rezoned = 0;
        int channel = Midi.channel(status);
        ChannelState state = states[channel];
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
        ChannelState state = states[channel];
        int pedalSource = value >= CENTRE_7_BIT ? source : MidiProcessor.NO_SOURCE;
        switch (controller) {
            case Midi.SUSTAIN -> state.sustainSource = pedalSource;
            case Midi.SOSTENUTO -> state.sostenutoSource = pedalSource;
            case RPN -> state.parameter = value << 7 | (state.parameter & Midi.MAX_DATA);
            case RPN_FINE -> state.parameter = (state.parameter & ~Midi.MAX_DATA) | value;
            case NRPN, NRPN_FINE -> state.parameter = ChannelState.NO_PARAMETER;
            case DATA_ENTRY -> enterCoarse(channel, value, source);
            case DATA_ENTRY_FINE -> enterFine(channel, value, source);
            case DATA_INCREMENT -> step(channel, 1, source);
            case DATA_DECREMENT -> step(channel, -1, source);
            case TIMBRE, Midi.RESET_CONTROLLERS -> controlZone(channel, controller, value);
            default -> {}
        }
    }

    /** What a manager is sent, its members take too. */
    private void controlZone(int channel, int controller, int value) {
        for (int other = 1; other <= Midi.CHANNELS; other++) {
            if (other != channel && manager(other) != channel) {
                continue;
            }
            if (controller == TIMBRE) {
                states[other].timbre = (double) value / Midi.MAX_DATA;
            } else {
                states[other].resetControllers();
            }
        }
    }

    /** A coarse value sets the fine one to zero. */
    private void enterCoarse(int channel, int value, int source) {
        switch (states[channel].parameter) {
            case BEND_RANGE -> setBendRange(channel, value, source);
            case FINE_TUNING -> setFineTuning(channel, (value << 7) - CENTRE_14_BIT, source);
            case COARSE_TUNING -> setCoarseTuning(channel, value - CENTRE_7_BIT, source);
            case TUNING_PROGRAM -> setTuningProgram(channel, (tuningProgram(channel) & ~Midi.MAX_DATA) | value, source);
            case TUNING_BANK ->
                setTuningProgram(channel, value << 7 | (tuningProgram(channel) & Midi.MAX_DATA), source);
            case MPE_CONFIGURATION -> setZone(channel, Math.min(value, MAX_MEMBERS), source);
            default -> {}
        }
    }

    private void enterFine(int channel, int value, int source) {
        ChannelState state = states[channel];
        switch (state.parameter) {
            case BEND_RANGE ->
                setBendRange(channel, Math.floor(bendRange(channel)) + fractionOfSemitone(value), source);
            case FINE_TUNING -> setFineTuning(channel, (state.fineTuning & ~Midi.MAX_DATA) | value, source);
            default -> {}
        }
    }

    /** The steps are those of MIDI's RP-018. */
    private void step(int channel, int direction, int source) {
        ChannelState state = states[channel];
        switch (state.parameter) {
            case BEND_RANGE ->
                setBendRange(channel, Math.max(0, Math.rint(bendRange(channel) * CENTS) + direction) / CENTS, source);
            case FINE_TUNING -> setFineTuning(channel, state.fineTuning + direction, source);
            case COARSE_TUNING -> setCoarseTuning(channel, state.coarseSemitones + direction, source);
            default -> {}
        }
    }

    private void setFineTuning(int channel, int steps, int source) {
        states[channel].fineTuning = Math.max(-CENTRE_14_BIT, Math.min(CENTRE_14_BIT - 1, steps));
        states[channel].parameterSource = source;
    }

    private void setTuningProgram(int channel, int program, int source) {
        states[channel].tuningProgram = program;
        states[channel].parameterSource = source;
    }

    private void setCoarseTuning(int channel, int semitones, int source) {
        states[channel].coarseSemitones = Math.max(-CENTRE_7_BIT, Math.min(CENTRE_7_BIT - 1, semitones));
        states[channel].parameterSource = source;
    }

    private double bendRange(int channel) {
        double unset = isMember(channel) ? MEMBER_BEND_SEMITONES : defaultBendSemitones;
        return Double.isNaN(states[channel].bendSemitones) ? unset : states[channel].bendSemitones;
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
        int lowerBefore = zoneBits(LOWER_MANAGER);
        int upperBefore = zoneBits(UPPER_MANAGER);
        int left = members == 0 ? MAX_MEMBERS : Math.max(0, MAX_MEMBERS - 1 - members);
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
        rezoned = (lowerBefore ^ zoneBits(LOWER_MANAGER)) | (upperBefore ^ zoneBits(UPPER_MANAGER));
        for (int other = 1; other <= Midi.CHANNELS; other++) {
            if (wasRezoned(other)) {
                states[other].resetControllers();
            }
            if (wasRezoned(other) || manager(other) == channel) {
                states[other].bendSemitones = Double.NaN;
            }
        }
        ChannelState manager = states[channel];
        manager.parameter = MPE_CONFIGURATION;
        manager.parameterSource = source;
        manager.bendSemitones = members > 0 ? MANAGER_BEND_SEMITONES : Double.NaN;
    }

    /** A bit for each channel of a zone, its manager included; none if it has no members. */
    private int zoneBits(int manager) {
        int members = manager == LOWER_MANAGER ? lowerMembers : upperMembers;
        int lowest = manager == LOWER_MANAGER ? LOWER_MANAGER : UPPER_MANAGER - members;
        return members == 0 ? 0 : ((2 << members) - 1) << lowest;
    }

    private void resetZones() {
        lowerMembers = startsAsMpe ? MAX_MEMBERS : 0;
        upperMembers = 0;
        zoneSource = MidiProcessor.NO_SOURCE;
        forgetBendRanges();
    }

    private void forgetBendRanges() {
        for (int channel = 1; channel <= Midi.CHANNELS; channel++) {
            states[channel].bendSemitones = Double.NaN;
        }
    }
}

#include "MidiState.hpp"

#include <algorithm>

namespace isochron {
namespace {

constexpr uint8_t NOTE_OFF = 0x80;
constexpr uint8_t NOTE_ON = 0x90;
constexpr uint8_t CONTROL_CHANGE = 0xB0;
constexpr uint8_t CHANNEL_PRESSURE = 0xD0;
constexpr uint8_t PITCH_BEND = 0xE0;
constexpr uint8_t EXCLUSIVE = 0xF0;

constexpr uint8_t MODULATION = 1;
constexpr uint8_t DATA_ENTRY = 6;
constexpr uint8_t EXPRESSION = 11;
constexpr uint8_t DATA_ENTRY_FINE = 38;
constexpr uint8_t FIRST_PEDAL = 64;
constexpr uint8_t PEDALS = 4;
constexpr uint8_t DATA_INCREMENT = 96;
constexpr uint8_t DATA_DECREMENT = 97;
constexpr uint8_t NRPN_FINE = 98;
constexpr uint8_t NRPN = 99;
constexpr uint8_t RPN_FINE = 100;
constexpr uint8_t RPN = 101;
constexpr uint8_t ALL_SOUND_OFF = 120;
constexpr uint8_t RESET_CONTROLLERS = 121;
constexpr uint8_t LOCAL_CONTROL = 122;

constexpr size_t BEND_RANGE = 0;
constexpr size_t MPE_CONFIGURATION = 6;
constexpr uint8_t NO_PARAMETER = 127;

constexpr uint8_t IS_SET = 0x80;
constexpr uint8_t DATA = 0x7F;

void add(SharedBlock& block, uint8_t command, size_t channel, size_t data1, uint8_t data2) {
    const uint8_t bytes[] = {uint8_t(command | channel), uint8_t(data1 & DATA), uint8_t(data2 & DATA)};
    block.add({0, sizeof bytes, bytes});
}

// Universal messages, of the MIDI Tuning Standard or of device control.
bool isTuning(const MidiMessage& message) {
    return message.size > 5 && message.bytes[1] >= 0x7E && (message.bytes[3] == 0x08 || message.bytes[3] == 0x04);
}

} // namespace

void MidiState::follow(const MidiMessage& message) {
    if (message.size < 2) {
        return;
    }
    const uint8_t status = message.bytes[0];
    const uint8_t data1 = message.bytes[1] & DATA;
    const uint8_t data2 = message.size > 2 ? message.bytes[2] & DATA : 0;
    Channel& channel = channels[status & 0x0F];
    switch (status & 0xF0) {
    case NOTE_ON:
        channel.velocities[data1] = data2;
        channel.strikes[data1]++;
        break;
    case NOTE_OFF:
        channel.velocities[data1] = 0;
        break;
    case CONTROL_CHANGE:
        control(status & 0x0F, data1, data2);
        break;
    case CHANNEL_PRESSURE:
        channel.pressure = IS_SET | data1;
        break;
    case PITCH_BEND:
        channel.bend = {Datum(IS_SET | data1), Datum(IS_SET | data2)};
        break;
    default:
        if (status == EXCLUSIVE && isTuning(message)) {
            keepTuning(message);
        }
    }
}

void MidiState::releaseNotes() {
    for (Channel& channel : channels) {
        channel.velocities.fill(0);
        std::fill_n(channel.controllers.begin() + FIRST_PEDAL, PEDALS, 0);
    }
}

void MidiState::addChangesSince(const MidiState& earlier, SharedBlock& block) const {
    addTuningsSince(earlier, block);
    // Downward, because the zone of MPE sets the bend ranges of all its channels.
    for (size_t number = REGISTERED_PARAMETERS; number-- > 0;) {
        for (size_t channel = 0; channel < channels.size(); channel++) {
            addParameterSince(earlier, channel, number, block);
        }
    }
    for (size_t channel = 0; channel < channels.size(); channel++) {
        addChannelSince(earlier, channel, block);
    }
}

void MidiState::control(size_t number, uint8_t controller, uint8_t value) {
    Channel& channel = channels[number];
    const size_t parameter = channel.selected[1] & DATA;
    if (controller == RPN || controller == RPN_FINE) {
        channel.selected[controller == RPN ? 0 : 1] = IS_SET | value;
    } else if (controller == NRPN || controller == NRPN_FINE) {
        channel.selected.fill(IS_SET | NO_PARAMETER);
    } else if (controller == DATA_ENTRY || controller == DATA_ENTRY_FINE) {
        if (channel.selected[0] != IS_SET || channel.selected[1] == 0 || parameter >= REGISTERED_PARAMETERS) {
            return;
        }
        Pair& entry = channel.registered[parameter];
        entry = controller == DATA_ENTRY ? Pair{Datum(IS_SET | value), 0} : Pair{entry[0], Datum(IS_SET | value)};
        for (size_t i = 0; parameter == MPE_CONFIGURATION && i <= std::min<size_t>(entry[0] & DATA, 15); i++) {
            channels[number == 0 ? i : 15 - i].registered[BEND_RANGE] = {};
        }
    } else if (controller == RESET_CONTROLLERS) {
        // Those that the MIDI Association's RP-015 names.
        channel.controllers[MODULATION] = channel.controllers[EXPRESSION] = channel.pressure = 0;
        std::fill_n(channel.controllers.begin() + FIRST_PEDAL, PEDALS, 0);
        channel.bend = channel.selected = {};
        channel.resets++;
    } else if (controller >= ALL_SOUND_OFF) {
        if (controller != LOCAL_CONTROL) {
            channel.velocities.fill(0);
        }
    } else if (controller != DATA_INCREMENT && controller != DATA_DECREMENT) {
        channel.controllers[controller] = IS_SET | value;
    }
}

void MidiState::keepTuning(const MidiMessage& message) {
    if (message.size > TUNING_BYTES) {
        return;
    }
    const size_t kept = std::min(tuningBytesKept, TUNING_BYTES - message.size);
    std::memmove(tunings.data(), tunings.data() + tuningBytesKept - kept, kept);
    std::memcpy(tunings.data() + kept, message.bytes, message.size);
    tuningBytesKept = kept + message.size;
    tuningBytesSeen += message.size;
}

void MidiState::addTuningsSince(const MidiState& earlier, SharedBlock& block) const {
    const uint8_t* end = tunings.data() + tuningBytesKept;
    const uint8_t* start = end - std::min<uint64_t>(tuningBytesKept, tuningBytesSeen - earlier.tuningBytesSeen);
    start = std::find(start, end, EXCLUSIVE); // The oldest may have lost its start.
    if (start != end) {
        block.add({0, uint32_t(end - start), start});
    }
}

void MidiState::addParameterSince(const MidiState& earlier, size_t channel, size_t number, SharedBlock& block) const {
    const Pair& entry = channels[channel].registered[number];
    if (entry == earlier.channels[channel].registered[number] || entry == Pair{}) {
        return;
    }
    add(block, CONTROL_CHANGE, channel, RPN, 0);
    add(block, CONTROL_CHANGE, channel, RPN_FINE, uint8_t(number));
    if (entry[0] != 0) {
        add(block, CONTROL_CHANGE, channel, DATA_ENTRY, entry[0]);
    }
    if (entry[1] != 0) {
        add(block, CONTROL_CHANGE, channel, DATA_ENTRY_FINE, entry[1]);
    }
}

void MidiState::addChannelSince(const MidiState& earlier, size_t channel, SharedBlock& block) const {
    const Channel& now = channels[channel];
    const Channel& then = earlier.channels[channel];
    const bool wasReset = now.resets != then.resets;
    const auto isNews = [&](const auto& value, const auto& old) {
        return value != std::decay_t<decltype(value)>{} && (wasReset || value != old);
    };
    if (wasReset) {
        add(block, CONTROL_CHANGE, channel, RESET_CONTROLLERS, 0);
    }
    if (now.registered != then.registered || isNews(now.selected, then.selected)) {
        add(block, CONTROL_CHANGE, channel, RPN, now.selected[0] != 0 ? now.selected[0] : NO_PARAMETER);
        add(block, CONTROL_CHANGE, channel, RPN_FINE, now.selected[1] != 0 ? now.selected[1] : NO_PARAMETER);
    }
    for (size_t controller = 0; controller < now.controllers.size(); controller++) {
        if (isNews(now.controllers[controller], then.controllers[controller])) {
            add(block, CONTROL_CHANGE, channel, controller, now.controllers[controller]);
        }
    }
    if (isNews(now.bend, then.bend)) {
        add(block, PITCH_BEND, channel, now.bend[0], now.bend[1]);
    }
    if (isNews(now.pressure, then.pressure)) {
        add(block, CHANNEL_PRESSURE, channel, now.pressure, 0);
    }
    for (size_t note = 0; note < now.velocities.size(); note++) {
        const bool isHeldOn = now.velocities[note] == then.velocities[note] && now.strikes[note] == then.strikes[note];
        if (then.velocities[note] != 0 && !isHeldOn) {
            add(block, NOTE_OFF, channel, note, 0);
        }
        if (now.velocities[note] != 0 && !isHeldOn) {
            add(block, NOTE_ON, channel, note, now.velocities[note]);
        }
    }
}

} // namespace isochron

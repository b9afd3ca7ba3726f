#pragma once

#include "SharedBlock.hpp"

#include <array>

namespace isochron {

// What a stream of MIDI messages has left in force: held notes, controllers, bends and tunings. An engine that has
// missed blocks, or is new, is brought up to date from it. It never allocates.
class MidiState {
public:
    void follow(const MidiMessage& message);
    void releaseNotes();

    // Adds, at the block's first frame, the messages that lead from an earlier state to this one.
    void addChangesSince(const MidiState& earlier, SharedBlock& block) const;

private:
    // Bend range, fine and coarse tuning, tuning program and bank, modulation range, and the zone of MPE.
    static constexpr size_t REGISTERED_PARAMETERS = 7;

    // A bulk dump takes 408 bytes.
    static constexpr size_t TUNING_BYTES = 8192;

    // A data byte with its top bit set, or 0 if it was never sent.
    using Datum = uint8_t;
    using Pair = std::array<Datum, 2>;

    struct Channel {
        std::array<uint8_t, 128> velocities{};
        std::array<uint8_t, 128> strikes{}; // Tells a note that was struck again from one that was held.
        std::array<Datum, 120> controllers{};
        std::array<Pair, REGISTERED_PARAMETERS> registered{};
        Pair selected{};
        Pair bend{};
        Datum pressure = 0;
        uint8_t resets = 0;
    };

    void control(size_t channel, uint8_t controller, uint8_t value);
    void keepTuning(const MidiMessage& message);
    void addTuningsSince(const MidiState& earlier, SharedBlock& block) const;
    void addParameterSince(const MidiState& earlier, size_t channel, size_t number, SharedBlock& block) const;
    void addChannelSince(const MidiState& earlier, size_t channel, SharedBlock& block) const;

    std::array<Channel, 16> channels{};

    // The latest system-exclusive messages of tuning and master volume, end to end.
    std::array<uint8_t, TUNING_BYTES> tunings{};
    size_t tuningBytesKept = 0;
    uint64_t tuningBytesSeen = 0;
};

} // namespace isochron

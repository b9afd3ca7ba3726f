// One block of the host, in the memory that an instance shares with the engine. SharedBlock.java reads the same bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace isochron {

// The version of this struct and of the messages, as in DawEngine.java.
constexpr int PROTOCOL = 1;

constexpr uint32_t CONTROLS = 16;
constexpr uint32_t CHANNELS = 2;

struct MidiMessage {
    uint32_t frame;
    uint32_t size;
    const uint8_t* bytes;
};

struct SharedBlock {
    static constexpr uint32_t MAX_FRAMES = 4096;
    static constexpr uint32_t MAX_EVENTS = 8192;
    static constexpr uint32_t MAX_MIDI_BYTES = 65536;

    // Flags.
    static constexpr uint32_t BOUNCES = 1;
    static constexpr uint32_t RESTARTS = 2;
    static constexpr uint32_t ROLLS = 4;
    static constexpr uint32_t FOLLOWS_GAP = 8;

    struct Event {
        uint32_t frame;
        uint32_t place;
        uint32_t size;
    };

    uint32_t frames;
    uint32_t flags;
    uint32_t sampleRate;
    uint32_t eventCount;
    double quarters;
    double quartersPerMinute;
    uint32_t latencyFrames; // The engine's answer.
    float automation[CONTROLS];
    float sound[CHANNELS][MAX_FRAMES]; // What goes out replaces what came in.
    Event events[MAX_EVENTS];
    uint8_t midiBytes[MAX_MIDI_BYTES];

    // Says whether there was room.
    bool add(const MidiMessage& message) {
        const uint32_t place = eventCount == 0 ? 0 : events[eventCount - 1].place + events[eventCount - 1].size;
        if (eventCount == MAX_EVENTS || message.size > MAX_MIDI_BYTES - place) {
            return false;
        }
        std::memcpy(midiBytes + place, message.bytes, message.size);
        events[eventCount++] = {message.frame, place, message.size};
        return true;
    }
};

static_assert(offsetof(SharedBlock, quarters) == 16 && offsetof(SharedBlock, sound) == 100);

} // namespace isochron

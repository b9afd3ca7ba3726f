#pragma once

#include "Connection.hpp"
#include "CycleBudget.hpp"
#include "MidiState.hpp"
#include "Parameters.hpp"

#include <atomic>

namespace isochron {

// One call of the host. An output may be the same buffer as an input.
struct HostBlock {
    const float* in[CHANNELS];
    float* out[CHANNELS];
    uint32_t frames;
    const MidiMessage* messages; // In the order of their frames.
    uint32_t messageCount;
    bool bounces;
    bool rolls;
    double quarters;
    double quartersPerMinute;
};

// The audio thread's side of an instance: has the engine play each block of the host, or else gives silence.
class Bridge {
public:
    explicit Bridge(const Parameters& controls) : parameters(controls) {}

    // Live it never allocates or locks, and waits only within the period. A bounce waits for the engine.
    void process(const HostBlock& block);

    // On the supervisor's thread: gives it a connection that is ready, or takes it back with null.
    void attach(Connection* connection);

    // Set by other threads.
    std::atomic<uint32_t> sampleRate{48000};
    std::atomic<bool> wasActivated{false};
    std::atomic<bool> wasRestored{false};
    std::atomic<bool> isPatchOnItsWay{false};
    std::atomic<bool> isEngineMissing{false};

    // Read by other threads.
    std::atomic<bool> hasRun{false};
    std::atomic<bool> isStuck{false};
    std::atomic<bool> isBounceDamaged{false};
    std::atomic<uint32_t> lateBlocks{0};
    std::atomic<uint32_t> latencyFrames{0};

private:
    class Borrowed;

    // At most SharedBlock::MAX_FRAMES of a host's block.
    struct Piece {
        const HostBlock& block;
        uint32_t offset;
        uint32_t frames;
        const MidiMessage* begin;
        const MidiMessage* end;
    };

    void noticeRestart(const HostBlock& block);
    bool playLive(const Piece& piece, Clock::time_point deadline);
    bool playBounce(const Piece& piece);
    void request(Connection& connection, const Piece& piece);
    bool take(Connection::Answer answer, const SharedBlock& shared, const Piece& piece);
    void miss();
    void resetEngineMidi();

    const Parameters& parameters;
    std::atomic<Connection*> attached{nullptr};
    std::atomic<bool> isBorrowed{false};
    CycleBudget budget;

    MidiState hostMidi;
    MidiState engineMidi; // Kept only while the engine is behind.
    bool isEngineBehind = false;
    bool restarts = false;
    bool followsGap = false;
    bool hasPlayed = false;
    bool wasRolling = false;

    struct Bounce {
        bool hasPlayed = false;
        bool hasHadNote = false;
        bool waitsForEngine = true;
    };

    std::optional<Bounce> bounce;
};

} // namespace isochron

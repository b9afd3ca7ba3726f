#pragma once

#include "Clock.hpp"

#include <cstdint>

namespace isochron {

// How long one instance may wait for a live block. A host tells neither its deadline nor when its cycle began, so
// instances that it runs in turn on one thread share one period, counted from the first of them. Audio thread only.
class CycleBudget {
public:
    Clock::time_point deadline(uint32_t frames, uint32_t sampleRate);

    // Says that the last deadline has passed, so that the instances after this one wait no longer.
    void spend();

private:
    struct Cycle;

    static Cycle& cycleOfThisThread();

    Clock::time_point lastCycleStart;

    // A host may cut its period into short blocks, so the longest of the last second or two counts.
    uint32_t longestFrames = 0;
    uint32_t longestFramesBefore = 0;
    uint32_t framesCounted = 0;
};

} // namespace isochron

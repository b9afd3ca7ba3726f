#include "CycleBudget.hpp"

#include <algorithm>
#include <atomic>
#include <iterator>
#include <thread>
#include <utility>

namespace isochron {
namespace {

// The rest of the period is left to the host and its other plugins.
constexpr double SHARED_FRACTION = 0.8;

// What an instance may still wait when other plugins have used up the rest.
constexpr double OWN_FRACTION = 0.1;

// A host may give single frames, but its device never does.
constexpr uint32_t MIN_PERIOD_FRAMES = 32;

} // namespace

struct CycleBudget::Cycle {
    std::atomic<std::thread::id> thread{};
    std::atomic<Clock::time_point> start{};
    std::atomic<bool> isSpent{false};
};

// A table, since thread_local would allocate on the audio thread. Two threads that meet in one place start anew.
CycleBudget::Cycle& CycleBudget::cycleOfThisThread() {
    static Cycle cycles[61];
    return cycles[std::hash<std::thread::id>()(std::this_thread::get_id()) % std::size(cycles)];
}

Clock::time_point CycleBudget::deadline(uint32_t frames, uint32_t sampleRate) {
    if (framesCounted >= sampleRate) {
        longestFramesBefore = std::exchange(longestFrames, 0);
        framesCounted = 0;
    }
    framesCounted += frames;
    longestFrames = std::max(longestFrames, frames);
    const double periodSeconds = double(std::max({longestFrames, longestFramesBefore, MIN_PERIOD_FRAMES})) / sampleRate;
    const auto part = [&](double fraction) {
        return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(fraction * periodSeconds));
    };

    const Clock::time_point now = Clock::now();
    Cycle& cycle = cycleOfThisThread();
    const bool isOtherThread = cycle.thread.exchange(std::this_thread::get_id()) != std::this_thread::get_id();
    if (isOtherThread || cycle.start.load() == lastCycleStart || now - cycle.start.load() >= part(1)) {
        cycle.start = now;
        cycle.isSpent = false;
    }
    lastCycleStart = cycle.start;
    return cycle.isSpent ? now : std::max(lastCycleStart + part(SHARED_FRACTION), now + part(OWN_FRACTION));
}

void CycleBudget::spend() {
    cycleOfThisThread().isSpent = true;
}

} // namespace isochron

#pragma once

#include "Clock.hpp"
#include "StoredState.hpp"

#include <atomic>

namespace isochron {

// The panel's controls as the host's parameters. The host and the editor both turn them, and the later one wins.
// Any thread may call any method, and none waits.
class Parameters {
public:
    // The positions of the controls of welcome, which a new instance plays.
    static const Positions DEFAULTS;

    Parameters();

    float get(uint32_t index) const;
    void setByHost(uint32_t index, float position);

    // Takes the positions that the patch gives its controls. Each that an edit has turned has a bit in `turned`.
    void setByPatch(const Positions& positions, uint32_t turned);

    // NO_POSITION while the patch's own value holds.
    float automation(uint32_t index) const { return controls[index].automation; }

    // Whether the host is to be told of get(index). It is true once for each change.
    bool takeNews(uint32_t index) { return controls[index].hasNews.exchange(false); }

    void save(StoredState& state) const;
    void restore(const StoredState& state);

private:
    struct Control {
        std::atomic<float> automation{NO_POSITION};
        std::atomic<float> patchPosition{0};
        std::atomic<float> hostValue{0};
        std::atomic<float> restoredHostValue{NO_POSITION};
        std::atomic<Clock::time_point> heldUntil{};
        std::atomic<bool> hasNews{false};
    };

    std::array<Control, CONTROLS> controls;
};

} // namespace isochron

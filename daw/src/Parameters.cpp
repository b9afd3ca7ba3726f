#include "Parameters.hpp"

#include <algorithm>
#include <cmath>

namespace isochron {
namespace {

// A host sends a turn back a moment later. During a drag that would pull the knob back to where it was.
constexpr std::chrono::milliseconds HOLD_AFTER_TURN(250);

// A host keeps a position as a float, or as six decimals.
bool isSame(float a, float b) {
    return std::fabs(a - b) < 1e-6f;
}

} // namespace

const Positions Parameters::DEFAULTS = {0.03f, 0.1156891f, 0.6725916f, 0.6802651f, 0.4571429f};

Parameters::Parameters() {
    for (uint32_t i = 0; i < CONTROLS; i++) {
        controls[i].patchPosition = controls[i].hostValue = DEFAULTS[i];
    }
}

float Parameters::get(uint32_t index) const {
    const float automated = automation(index);
    return std::isnan(automated) ? controls[index].patchPosition.load() : automated;
}

void Parameters::setByHost(uint32_t index, float position) {
    if (std::isnan(position)) {
        return;
    }
    Control& control = controls[index];
    position = std::clamp(position, 0.0f, 1.0f);
    control.hostValue = position;
    // A host restores its own copy of a parameter after the state, even a copy that was out of date when it was saved.
    const bool isRestored = isSame(position, control.restoredHostValue.exchange(NO_POSITION));
    if (!isRestored && !isSame(position, get(index)) && Clock::now() > control.heldUntil.load()) {
        control.automation = position;
    }
}

void Parameters::setByPatch(const Positions& positions, uint32_t turned) {
    for (uint32_t i = 0; i < CONTROLS; i++) {
        Control& control = controls[i];
        const float before = get(i);
        control.patchPosition = std::isnan(positions[i]) ? 0 : positions[i];
        if ((turned >> i & 1) != 0) {
            control.heldUntil = Clock::now() + HOLD_AFTER_TURN;
            control.automation = NO_POSITION;
        }
        if (std::isnan(automation(i)) && !isSame(before, control.patchPosition)) {
            control.hasNews = true;
        }
    }
}

void Parameters::save(StoredState& state) const {
    for (uint32_t i = 0; i < CONTROLS; i++) {
        state.automation[i] = controls[i].automation;
        state.hostValues[i] = controls[i].hostValue;
    }
}

void Parameters::restore(const StoredState& state) {
    for (uint32_t i = 0; i < CONTROLS; i++) {
        Control& control = controls[i];
        if (!std::isnan(state.hostValues[i])) {
            control.hostValue = state.hostValues[i];
        }
        control.patchPosition = control.restoredHostValue = control.hostValue.load();
        control.automation = state.automation[i];
        control.heldUntil = Clock::time_point();
        control.hasNews = false;
    }
}

} // namespace isochron

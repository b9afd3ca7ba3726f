#pragma once

#include <chrono>

namespace isochron {

// It stands still while the computer sleeps, so that waking up is not taken for a hang.
using Clock = std::chrono::steady_clock;

} // namespace isochron

#pragma once

#include "SharedBlock.hpp"

#include <array>
#include <limits>
#include <optional>
#include <string>

namespace isochron {

using Positions = std::array<float, CONTROLS>;

constexpr float NO_POSITION = std::numeric_limits<float>::quiet_NaN();

// Reads numbers from 0 to 1, apart by spaces. A dash, or anything else, or the end of the text, is NO_POSITION.
Positions parsePositions(const std::string& text);

// What a host stores of an instance, in the format that docs/daw-internals.md describes.
struct StoredState {
    // Empty if the text is not a state of a format that this version knows.
    static std::optional<StoredState> parse(const std::string& text);

    std::string toText() const;

    // Where the host has put each control since the patch last set it.
    Positions automation = parsePositions("");

    // What the host believes each parameter to be. It may not have heard of a turn in the editor.
    Positions hostValues = parsePositions("");

    // For a host that asks before the engine has answered.
    uint32_t latencyFrames = 0;

    // The text of a patch file. Empty for the patch of a new instance.
    std::string patch;
};

} // namespace isochron

#include "StoredState.hpp"

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>

namespace isochron {
namespace {

constexpr char FIRST_LINE[] = "isochron-state 1";

// Far more than any oversampling needs.
constexpr float MAX_LATENCY_FRAMES = 4096;

// A host may have set a locale with a decimal comma.
float parseNumber(const std::string& word, float max) {
    std::istringstream in(word);
    in.imbue(std::locale::classic());
    float number = 0;
    return in >> number && number >= 0 && number <= max ? number : NO_POSITION;
}

void write(std::ostream& out, const char* name, const Positions& positions) {
    out << name;
    for (const float position : positions) {
        if (std::isnan(position)) {
            out << " -";
        } else {
            out << ' ' << position;
        }
    }
    out << '\n';
}

} // namespace

Positions parsePositions(const std::string& text) {
    std::istringstream words(text);
    Positions positions;
    for (float& position : positions) {
        std::string word;
        words >> word;
        position = parseNumber(word, 1);
    }
    return positions;
}

std::optional<StoredState> StoredState::parse(const std::string& text) {
    size_t place = 0;
    const auto nextLine = [&] {
        const size_t end = std::min(text.find('\n', place), text.size());
        const std::string line = text.substr(place, end - place);
        place = std::min(end + 1, text.size());
        return line.substr(0, line.find_last_not_of(" \t\r") + 1);
    };
    StoredState state;
    if (text.empty()) {
        return state;
    }
    if (nextLine() != FIRST_LINE) {
        return std::nullopt;
    }
    for (std::string line = nextLine(); line != "patch"; line = nextLine()) {
        if (line.empty() && place == text.size()) {
            return std::nullopt;
        }
        const std::string name = line.substr(0, line.find(' '));
        const std::string rest = line.substr(name.size());
        if (name == "automation") {
            state.automation = parsePositions(rest);
        } else if (name == "host") {
            state.hostValues = parsePositions(rest);
        } else if (name == "latency") {
            state.latencyFrames = uint32_t(std::fmax(0.0f, parseNumber(rest, MAX_LATENCY_FRAMES)));
        }
    }
    state.patch = text.substr(place);
    return state;
}

std::string StoredState::toText() const {
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(std::numeric_limits<float>::max_digits10);
    out << FIRST_LINE << '\n';
    write(out, "automation", automation);
    write(out, "host", hostValues);
    out << "latency " << latencyFrames << "\npatch\n" << patch;
    return out.str();
}

} // namespace isochron

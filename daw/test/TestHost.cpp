// A host of the LV2 plugins on LV2_PATH, for the tests and the benchmark. It reads one command a line, and answers each
// with a line: "ok" and any results, or "error" and the cause. A FILE is the rest of its line.
//
//   new NAME URI RATE        free NAME             reactivate NAME        rate NAME RATE
//   set NAME SYMBOL VALUE    get NAME SYMBOL       save NAME FILE         restore NAME FILE
//   midi NAME FRAME BYTE...  input NAME FILE       recorded NAME FILE     (sound is raw floats, left and right in turn)
//   locate NAME BPM BAR BEAT BEATS-PER-BAR BEAT-UNIT SPEED
//   bounce BLOCK FRAMES      live BLOCK FRAMES     unrecorded BLOCK FRAMES     (each runs all instances in turn)
//   changes NAME             real-time
#include "HostedPlugin.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <memory>
#include <sched.h>
#include <sstream>
#include <thread>

namespace {

using Clock = std::chrono::steady_clock;

thread_local uint64_t allocations = 0;

LilvWorld* world = nullptr;
std::map<std::string, std::unique_ptr<HostedPlugin>> plugins;
double sampleRate = 48000;

template <typename Value> Value next(std::istream& words) {
    Value value;
    if (!(words >> value)) {
        throw std::runtime_error("an argument is missing");
    }
    return value;
}

std::string rest(std::istream& words) {
    std::string text;
    std::getline(words >> std::ws, text);
    return text;
}

std::string read(const std::string& file) {
    return (std::ostringstream() << std::ifstream(file, std::ios::binary).rdbuf()).str();
}

// Answers with the periods that were missed, the seconds that the plugins took in the median and in the longest cycle,
// and how often they allocated.
std::string run(uint32_t block, uint64_t frames, bool isLive, bool records) {
    const auto period = std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(block / sampleRate));
    std::vector<double> seconds;
    seconds.reserve(frames / block + 1);
    uint64_t missed = 0;
    uint64_t allocated = 0;
    Clock::time_point due = Clock::now();
    for (uint64_t done = 0; done < frames; done += block) {
        const auto count = uint32_t(std::min<uint64_t>(block, frames - done));
        Clock::duration taken{};
        for (auto& [name, plugin] : plugins) {
            plugin->prepare(count, !isLive);
            const uint64_t before = allocations;
            const Clock::time_point began = Clock::now();
            plugin->run(count);
            taken += Clock::now() - began;
            allocated += allocations - before;
            plugin->finish(count, records);
        }
        seconds.push_back(std::chrono::duration<double>(taken).count());
        for (due += period; isLive && due < Clock::now(); due += period) {
            missed++;
        }
        std::this_thread::sleep_until(isLive ? due : Clock::time_point());
    }
    std::sort(seconds.begin(), seconds.end());
    std::ostringstream answer;
    answer << missed << ' ' << seconds.at(seconds.size() / 2) << ' ' << seconds.back() << ' ' << allocated;
    return answer.str();
}

std::string command(const std::string& verb, HostedPlugin& plugin, std::istream& words) {
    if (verb == "get") {
        return std::to_string(plugin.control(rest(words)));
    } else if (verb == "changes") {
        return std::to_string(plugin.stateChanges);
    } else if (verb == "set") {
        float& control = plugin.control(next<std::string>(words));
        control = next<float>(words);
    } else if (verb == "reactivate") {
        plugin.reactivate();
    } else if (verb == "rate") {
        plugin.setSampleRate(float(sampleRate = next<double>(words)));
    } else if (verb == "save") {
        std::ofstream(rest(words)) << plugin.save();
    } else if (verb == "restore") {
        plugin.restore(read(rest(words)));
    } else if (verb == "midi") {
        const auto frame = next<uint64_t>(words);
        std::vector<uint8_t> bytes;
        for (int byte = 0; words >> byte;) {
            bytes.push_back(uint8_t(byte));
        }
        plugin.schedule(frame, bytes);
    } else if (verb == "locate") {
        plugin.locate({next<float>(words), next<int64_t>(words), next<float>(words), next<float>(words),
                       next<int32_t>(words), next<float>(words)});
    } else if (verb == "input") {
        const std::string bytes = read(rest(words));
        plugin.input.resize(bytes.size() / sizeof(float));
        bytes.copy(reinterpret_cast<char*>(plugin.input.data()), plugin.input.size() * sizeof(float));
    } else if (verb == "recorded") {
        std::ofstream(rest(words), std::ios::binary)
            .write(reinterpret_cast<const char*>(plugin.recorded.data()), long(plugin.recorded.size() * sizeof(float)));
        plugin.recorded.clear();
    } else {
        throw std::runtime_error("there is no command " + verb);
    }
    return "";
}

std::string command(std::istream& words) {
    const auto verb = next<std::string>(words);
    if (verb == "real-time") {
        // As JACK gives its clients.
        const sched_param priority{5};
        return sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &priority) == 0 ? "true" : "false";
    }
    if (verb == "bounce" || verb == "live" || verb == "unrecorded") {
        const uint32_t block = std::clamp(next<uint32_t>(words), 1u, HostedPlugin::MAX_FRAMES);
        return run(block, next<uint64_t>(words), verb != "bounce", verb != "unrecorded");
    }
    const auto name = next<std::string>(words);
    if (verb == "new") {
        const auto uri = next<std::string>(words);
        plugins[name] = std::make_unique<HostedPlugin>(world, uri, float(sampleRate = next<double>(words)));
    } else if (verb == "free") {
        plugins.erase(name);
    } else {
        return command(verb, *plugins.at(name), words);
    }
    return "";
}

} // namespace

// Every library's calls come here first.
extern "C" void* __libc_malloc(size_t size);
extern "C" void* malloc(size_t size) noexcept {
    allocations++;
    return __libc_malloc(size);
}

int main() {
    world = lilv_world_new();
    lilv_world_load_all(world);
    for (std::string line; std::getline(std::cin, line);) {
        try {
            std::istringstream words(line);
            const std::string results = command(words);
            std::cout << "ok " << results << std::endl;
        } catch (const std::exception& failure) {
            std::cout << "error " << failure.what() << std::endl;
        }
    }
    plugins.clear();
    lilv_world_free(world);
}

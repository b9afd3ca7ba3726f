#pragma once

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/options/options.h>
#include <lv2/worker/worker.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

// One instance of any LV2 instrument, with its buffers. Its sound is processed in place.
class HostedPlugin {
public:
    static constexpr uint32_t MAX_FRAMES = 16384;

    struct Position {
        float beatsPerMinute;
        int64_t bar;
        float barBeat;
        float beatsPerBar;
        int32_t beatUnit;
        float speed;
    };

    HostedPlugin(LilvWorld* lilv, const std::string& uri, float rate);
    HostedPlugin(const HostedPlugin&) = delete;
    HostedPlugin& operator=(const HostedPlugin&) = delete;
    ~HostedPlugin();

    float& control(const std::string& symbol);
    void reactivate();
    void setSampleRate(float rate);

    // The ports and the state, as Turtle.
    std::string save();
    void restore(const std::string& turtle);

    // Frames count from the start of the next block.
    void schedule(uint64_t frame, std::vector<uint8_t> message) { messages.emplace(now + frame, std::move(message)); }
    void locate(const Position& position) { positions = {position}; }

    void prepare(uint32_t frames, bool freewheels);
    void run(uint32_t frames) { lilv_instance_run(instance, frames); }
    void finish(uint32_t frames, bool records);

    // How often it has said that its state has changed.
    unsigned stateChanges = 0;

    // Left and right in turn.
    std::vector<float> input;
    std::vector<float> recorded;

private:
    // The extension by which a plugin asks for one of its control ports to be changed.
    struct PortChange {
        void* handle;
        int (*request)(void* handle, uint32_t index, float value);
    };

    void connect(uint32_t index);
    void writePosition(const Position& position);

    LilvWorld* world;
    const LilvPlugin* plugin;
    LilvInstance* instance = nullptr;

    float sampleRate;
    int32_t maxFrames = MAX_FRAMES;
    std::vector<LV2_Options_Option> options;
    LV2_Worker_Schedule worker{};
    PortChange portChange{};
    std::vector<LV2_Feature> features;
    std::vector<const LV2_Feature*> featureList;

    std::vector<float> controls;
    std::map<std::string, uint32_t> controlIndices;
    float* freewheel = nullptr;
    std::vector<float> sound[2] = {std::vector<float>(MAX_FRAMES), std::vector<float>(MAX_FRAMES)};
    uint32_t soundInputs = 0;
    uint32_t soundOutputs = 0;
    std::vector<uint64_t> eventsIn = std::vector<uint64_t>(1 << 15);
    std::vector<uint64_t> eventsOut = std::vector<uint64_t>(1 << 15);
    LV2_Atom_Forge forge{};

    uint64_t now = 0;
    std::multimap<uint64_t, std::vector<uint8_t>> messages;
    std::vector<Position> positions;
};

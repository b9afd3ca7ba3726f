// The instrument as DPF sees it. DPF makes an LV2, a VST3 and a CLAP of this class.
#include "DistrhoPlugin.hpp"
#include "Instance.hpp"

#include <algorithm>
#include <cmath>

START_NAMESPACE_DISTRHO

using namespace isochron;

class IsochronPlugin : public Plugin {
public:
    // DPF keeps a dummy for as long as the library is loaded, which must not keep the engine running too.
    IsochronPlugin() : Plugin(PARAMETER_COUNT, 0, 1), instance(std::make_shared<Instance>(!isDummyInstance())) {
        followSampleRate();
    }

    const std::shared_ptr<Instance> instance;

private:
    // After the panel's controls.
    static constexpr uint32_t ENGINE = CONTROLS;
    static constexpr uint32_t LATE_BLOCKS = CONTROLS + 1;
    static constexpr uint32_t PARAMETER_COUNT = CONTROLS + 2;

    static constexpr uint32_t MAX_SHOWN_LATE_BLOCKS = 1'000'000;

    const char* getLabel() const override { return "Isochron"; }
    const char* getMaker() const override { return "Isochron"; }
    const char* getLicense() const override { return ""; }
    uint32_t getVersion() const override { return d_version(0, 2, 0); }
    int64_t getUniqueId() const override { return d_cconst('I', 's', 'o', 'c'); }

    const char* getDescription() const override {
        return "A modular synthesizer in which a differential equation is an oscillator that plays in tune.";
    }

    void initAudioPort(bool isInput, uint32_t index, AudioPort& port) override {
        Plugin::initAudioPort(isInput, index, port);
        port.groupId = kPortGroupStereo;
    }

    void initParameter(uint32_t index, Parameter& parameter) override {
        if (index < CONTROLS) {
            parameter.hints = kParameterIsAutomatable;
            parameter.name = String("Control ") + String(index + 1);
            parameter.symbol = String("control") + String(index + 1);
            parameter.ranges = {Parameters::DEFAULTS[index], 0, 1};
            return;
        }
        parameter.hints = kParameterIsOutput | kParameterIsInteger;
        parameter.name = index == ENGINE ? "Engine" : "Late blocks";
        parameter.symbol = index == ENGINE ? "engine" : "late";
        parameter.ranges = {0, 0, index == ENGINE ? float(EngineState::STOPPED) : MAX_SHOWN_LATE_BLOCKS};
        if (index == ENGINE) {
            parameter.enumValues.count = 3;
            parameter.enumValues.restrictedMode = true;
            parameter.enumValues.values = new ParameterEnumerationValue[3]{{float(EngineState::STARTING), "Starting"},
                                                                           {float(EngineState::PLAYING), "Playing"},
                                                                           {float(EngineState::STOPPED), "Stopped"}};
        }
    }

    void initState(uint32_t, State& state) override {
        state.key = "state";
        state.hints = kStateIsOnlyForDSP;
    }

    float getParameterValue(uint32_t index) const override {
        return index < CONTROLS  ? instance->parameters.get(index)
               : index == ENGINE ? float(instance->engineState())
                                 : float(std::min(instance->bridge.lateBlocks.load(), MAX_SHOWN_LATE_BLOCKS));
    }

    void setParameterValue(uint32_t index, float value) override {
        if (index < CONTROLS) {
            instance->parameters.setByHost(index, value);
        }
    }

    String getState(const char*) const override { return String(instance->save().c_str()); }

    void setState(const char*, const char* value) override {
        instance->restore(value);
        setLatency(instance->bridge.latencyFrames);
    }

    // DPF does not tell an LV2 of a change.
    void followSampleRate() { instance->bridge.sampleRate = uint32_t(std::lround(std::max(1.0, getSampleRate()))); }

    void activate() override { instance->bridge.wasActivated = true; }

    void run(const float** in, float** out, uint32_t frames, const MidiEvent* events, uint32_t eventCount) override {
        const uint32_t count = std::min(eventCount, uint32_t(messages.size()));
        std::transform(events, events + count, messages.begin(), [](const MidiEvent& event) {
            return MidiMessage{event.frame, event.size, event.size > MidiEvent::kDataSize ? event.dataExt : event.data};
        });
        followSampleRate();
        const TimePosition& time = getTimePosition();
        instance->bridge.process({{in[0], in[1]},
                                  {out[0], out[1]},
                                  frames,
                                  messages.data(),
                                  count,
                                  time.offline,
                                  time.playing,
                                  time.quarters,
                                  time.quartersPerMinute});
        setLatency(instance->bridge.latencyFrames);

        // An open view tells the host instead, in the way that every host takes, and records as automation.
        for (uint32_t i = 0; i < CONTROLS && instance->openViews == 0 && canRequestParameterValueChanges(); i++) {
            if (instance->parameters.takeNews(i)) {
                requestParameterValueChange(i, instance->parameters.get(i));
            }
        }
    }

    std::array<MidiMessage, SharedBlock::MAX_EVENTS> messages{};
};

Plugin* createPlugin() {
    return new IsochronPlugin();
}

bool takeEdit(void* plugin) {
    return static_cast<IsochronPlugin*>(static_cast<Plugin*>(plugin))->instance->takeEdit();
}

END_NAMESPACE_DISTRHO

std::shared_ptr<isochron::Instance> isochron::instanceOf(void* plugin) {
    return static_cast<DISTRHO::IsochronPlugin*>(static_cast<DISTRHO::Plugin*>(plugin))->instance;
}

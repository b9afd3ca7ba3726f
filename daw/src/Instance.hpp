#pragma once

#include "Bridge.hpp"

#include <memory>
#include <mutex>

namespace isochron {

class EngineProcess;
class Supervisor;

enum class EngineState { STARTING, PLAYING, STOPPED };

// How an instance stands, in words for its view.
struct Status {
    EngineState engine = EngineState::STARTING;
    std::string patchName;
    std::string controlNames; // Apart by tabs.
    std::string problem;
};

// One instance of the instrument, in whatever format. It holds all of its state, so an engine can end at any time.
class Instance {
public:
    // It starts the engine once it has run a block or is asked to, which a scan never does.
    explicit Instance(bool usesEngine);
    ~Instance();

    // Any thread but the audio thread.
    std::string save() const;
    void restore(const std::string& text);
    Status status() const;
    void startEngine() { isWanted = true; }
    void openEditor() { isWanted = wantsEditor = true; }

    // Any thread.
    EngineState engineState() const { return state; }
    bool takeEdit() { return wasEdited.exchange(false); }

    Parameters parameters;
    Bridge bridge{parameters};
    std::atomic<int> openViews{0};

    // The rest is for the supervisor's thread.

    bool wantsEngine() const { return (isWanted || bridge.hasRun) && !isUnreadable; }

    // Connects, and exchanges messages with an engine that has started. Fails an engine that does not serve it.
    void serve(EngineProcess& engine);

    void disconnect();

    // Tells it how the engine stands while it is not connected, and what last went wrong.
    void tell(bool isMissing, const std::string& sentence);

    // -1 if there is none.
    int messageDescriptor() const;

private:
    void receive(const Connection::Message& message);

    std::unique_ptr<Connection> connection;
    uint64_t sentSerial = 0;
    std::optional<Clock::time_point> brokenSince;
    bool wasBounceDamaged = false;

    std::atomic<bool> isWanted{false};
    std::atomic<bool> wantsEditor{false};
    std::atomic<bool> wasEdited{false};
    std::atomic<bool> isUnreadable{false};
    std::atomic<EngineState> state{EngineState::STARTING};

    mutable std::mutex mutex; // Guards the rest.
    std::string patch;
    std::string unreadableState;
    uint64_t serial = 1; // Counts the states that have been restored.
    Status reported;
    std::string engineProblem;

    std::shared_ptr<Supervisor> supervisor;
};

// In IsochronPlugin.cpp, for the view.
std::shared_ptr<Instance> instanceOf(void* plugin);

} // namespace isochron

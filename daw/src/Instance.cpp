#include "Instance.hpp"

#include "EngineProcess.hpp"
#include "Supervisor.hpp"

#include <cstdlib>

namespace isochron {
namespace {

// An engine that dies closes its connections first, and its own end tells the cause better.
constexpr std::chrono::milliseconds WAIT_FOR_CAUSE(500);

constexpr char UNREADABLE[] = "No sound: the stored state is damaged, or from a newer Isochron. It is kept as it is.";
constexpr char DAMAGED_BOUNCE[] = "The last bounce is incomplete, because the engine failed. Bounce again.";

} // namespace

Instance::Instance(bool usesEngine) : supervisor(usesEngine ? Supervisor::shared() : nullptr) {
    bridge.isEngineMissing = !usesEngine;
    if (supervisor) {
        supervisor->add(*this);
    }
}

Instance::~Instance() {
    if (supervisor) {
        supervisor->remove(*this);
    }
    disconnect();
}

std::string Instance::save() const {
    const std::lock_guard lock(mutex);
    if (isUnreadable) {
        return unreadableState;
    }
    StoredState stored;
    parameters.save(stored);
    stored.latencyFrames = bridge.latencyFrames;
    stored.patch = patch;
    return stored.toText();
}

void Instance::restore(const std::string& text) {
    const std::optional<StoredState> stored = StoredState::parse(text);
    const std::lock_guard lock(mutex);
    serial++;
    isUnreadable = !stored;
    unreadableState = stored ? "" : text;
    bridge.isPatchOnItsWay = true;
    bridge.isEngineMissing = !stored;
    bridge.wasRestored = true;
    if (stored) {
        patch = stored->patch;
        parameters.restore(*stored);
        bridge.latencyFrames = stored->latencyFrames;
    } else {
        reported = {};
        log(UNREADABLE);
    }
}

Status Instance::status() const {
    const std::lock_guard lock(mutex);
    Status status = reported;
    status.engine = state;
    if (isUnreadable) {
        status.problem = UNREADABLE;
    } else if (status.engine != EngineState::PLAYING) {
        status.problem = engineProblem;
    } else if (status.problem.empty()) {
        status.problem = bridge.isBounceDamaged ? DAMAGED_BOUNCE : engineProblem;
    }
    return status;
}

void Instance::serve(EngineProcess& engine) {
    if (!connection) {
        connection = std::make_unique<Connection>(engine.folder(), bridge.sampleRate);
    }
    if (const std::lock_guard lock(mutex); sentSerial != serial) {
        sentSerial = serial;
        connection->send("patch", std::to_string(serial) + "\n" + patch);
    }
    if (state == EngineState::PLAYING && wantsEditor.exchange(false)) {
        connection->send("editor", "");
    }
    for (const Connection::Message& message : connection->exchange()) {
        receive(message);
    }
    if (!brokenSince && (bridge.isStuck || !connection->failure().empty())) {
        brokenSince = Clock::now();
    } else if (brokenSince && Clock::now() - *brokenSince > WAIT_FOR_CAUSE) {
        engine.fail(connection->failure().empty() ? "it hung in a block" : connection->failure());
    }
}

void Instance::disconnect() {
    bridge.attach(nullptr);
    connection.reset();
    sentSerial = 0;
    brokenSince.reset();
    state = EngineState::STOPPED;
}

void Instance::tell(bool isMissing, const std::string& sentence) {
    if (!wantsEngine() && connection) {
        disconnect();
    }
    if (const bool isDamaged = bridge.isBounceDamaged; std::exchange(wasBounceDamaged, isDamaged) < isDamaged) {
        log(DAMAGED_BOUNCE);
    }
    const std::lock_guard lock(mutex);
    engineProblem = sentence;
    bridge.isEngineMissing = isMissing || isUnreadable;
    if (!connection || state != EngineState::PLAYING) {
        state = bridge.isEngineMissing ? EngineState::STOPPED : EngineState::STARTING;
    }
}

int Instance::messageDescriptor() const {
    return connection && !brokenSince ? connection->messageSocket().descriptor() : -1;
}

void Instance::receive(const Connection::Message& message) {
    const std::lock_guard lock(mutex);
    if (message.name == "status") {
        const std::vector<std::string> fields = message.fields(3);
        if (reported.problem.empty() && !fields[2].empty()) {
            log(fields[2]);
        }
        reported = {state, fields[0], fields[1], fields[2]};
    } else if (message.name == "edited") {
        wasEdited = true;
    } else if (message.name == "patch") {
        const std::vector<std::string> fields = message.fields(4);
        if (fields[0] != std::to_string(serial)) {
            return; // The host has restored another state since.
        }
        if (!fields[3].empty()) {
            patch = fields[3];
        }
        parameters.setByPatch(parsePositions(fields[2]), uint32_t(std::strtoul(fields[1].c_str(), nullptr, 10)));
        bridge.isPatchOnItsWay = false;
        bridge.attach(connection.get());
        state = EngineState::PLAYING;
    }
}

} // namespace isochron

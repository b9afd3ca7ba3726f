#include "Supervisor.hpp"

#include "Instance.hpp"

#include <algorithm>
#include <poll.h>

namespace isochron {
namespace {

using namespace std::chrono_literals;

// The audio thread only sets flags, which are looked at so often.
constexpr int POLL_MILLIS = 20;

constexpr auto SLOW_START = 5s;

// An engine that has run for so long is started again at once. Any other waits twice as long as the one before.
constexpr auto HEALTHY_RUN = 10s;
constexpr Clock::duration MIN_RETRY_DELAY = 250ms;
constexpr Clock::duration MAX_RETRY_DELAY = 16s;

// For so long the view tells of a failure that is over.
constexpr auto NOTICE = 5min;

} // namespace

std::shared_ptr<Supervisor> Supervisor::shared() {
    static std::mutex guard;
    static std::weak_ptr<Supervisor> current;
    const std::lock_guard lock(guard);
    std::shared_ptr<Supervisor> supervisor = current.lock();
    if (!supervisor) {
        current = supervisor = std::make_shared<Supervisor>();
    }
    return supervisor;
}

Supervisor::Supervisor() : thread(&Supervisor::work, this) {}

Supervisor::~Supervisor() {
    isClosed = true;
    thread.join();
}

void Supervisor::add(Instance& instance) {
    const std::lock_guard lock(mutex);
    instances.push_back(&instance);
}

void Supervisor::remove(Instance& instance) {
    const std::lock_guard lock(mutex);
    instances.erase(std::find(instances.begin(), instances.end(), &instance));
}

void Supervisor::work() {
    while (!isClosed) {
        std::vector<pollfd> sockets;
        {
            const std::lock_guard lock(mutex);
            step();
            sockets.push_back({engine ? engine->streams().descriptor() : -1, POLLIN, 0});
            for (const Instance* instance : instances) {
                sockets.push_back({instance->messageDescriptor(), POLLIN, 0});
            }
        }
        poll(sockets.data(), nfds_t(sockets.size()), POLL_MILLIS);
    }
}

void Supervisor::step() {
    const auto wantsEngine = [](const Instance* instance) { return instance->wantsEngine(); };
    if (!engine && Clock::now() >= failedAt + retryDelay &&
        std::any_of(instances.begin(), instances.end(), wantsEngine)) {
        engine = std::make_unique<EngineProcess>();
    }
    if (engine) {
        engine->poll();
        didLastStartFail = didLastStartFail && !engine->hasStarted();
        for (Instance* instance : instances) {
            if (engine->hasStarted() && engine->failure().empty() && instance->wantsEngine()) {
                instance->serve(*engine);
            }
        }
        if (!engine->failure().empty()) {
            dropEngine();
        }
    }
    const std::string sentence = describe();
    for (Instance* instance : instances) {
        instance->tell(didLastStartFail, sentence);
    }
}

void Supervisor::dropEngine() {
    const bool isRepeated = didLastStartFail && engine->failure() == lastFailure;
    lastFailure = engine->failure();
    didLastStartFail = !engine->hasStarted();
    failedAt = Clock::now();
    retryDelay = engine->hasStarted() && engine->age() > HEALTHY_RUN
                     ? 0s
                     : std::clamp(2 * retryDelay, MIN_RETRY_DELAY, MAX_RETRY_DELAY);
    for (Instance* instance : instances) {
        instance->disconnect();
    }
    engine.reset();
    if (!isRepeated) {
        log(describe());
    }
}

std::string Supervisor::describe() const {
    if (didLastStartFail) {
        return "No sound: the engine does not start: " + lastFailure + ".";
    }
    if (engine && !engine->hasStarted() && engine->age() > SLOW_START) {
        return "The engine is slow to start. The sound follows when it has.";
    }
    if (!lastFailure.empty() && Clock::now() - failedAt < NOTICE) {
        return "The engine was started again, after this: " + lastFailure + ".";
    }
    return "";
}

} // namespace isochron

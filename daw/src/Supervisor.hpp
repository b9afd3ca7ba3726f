#pragma once

#include "EngineProcess.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace isochron {

class Instance;

// The thread that keeps one engine running for all instances, and carries their messages. It lasts as long as they do.
class Supervisor {
public:
    static std::shared_ptr<Supervisor> shared();

    Supervisor();
    ~Supervisor();

    void add(Instance& instance);
    void remove(Instance& instance);

private:
    void work();
    void step();
    void dropEngine();
    std::string describe() const;

    std::mutex mutex; // Guards all but the last two.
    std::vector<Instance*> instances;
    std::unique_ptr<EngineProcess> engine;
    std::string lastFailure;
    bool didLastStartFail = false;
    Clock::time_point failedAt;
    Clock::duration retryDelay{};

    std::atomic<bool> isClosed{false};
    std::thread thread;
};

} // namespace isochron

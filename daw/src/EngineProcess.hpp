#pragma once

#include "Socket.hpp"

#include <sys/types.h>

namespace isochron {

// Writes a line to the host's standard error.
void log(const std::string& sentence);

// One run of the engine's JVM, and the folder, open to this user alone, in which it is reached.
class EngineProcess {
public:
    EngineProcess();
    EngineProcess(const EngineProcess&) = delete;
    EngineProcess& operator=(const EngineProcess&) = delete;

    // Lets a working engine end by itself, kills any other, and removes the folder.
    ~EngineProcess();

    // Reads what the engine has printed, and notices its end or its silence. Call it regularly.
    void poll();

    void fail(const std::string& cause);

    // Why it is of no more use; empty while it is.
    const std::string& failure() const { return whyFailed; }

    // Whether it has ever been ready for connections.
    bool hasStarted() const { return hasBeaten; }

    Clock::duration age() const { return Clock::now() - started; }
    const std::string& folder() const { return path; }
    const Socket& streams() const { return socket; }

private:
    void readLine(const std::string& line);
    bool awaitEnd(Clock::duration patience);
    std::string describeEnd();

    const Clock::time_point started = Clock::now();
    Clock::time_point lastBeat;
    std::string path;
    Socket socket;
    pid_t id = -1;
    int exitStatus = -1;
    std::string unread;
    std::string lastWords;
    std::string whyFailed;
    bool hasBeaten = false;
};

} // namespace isochron

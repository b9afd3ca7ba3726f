#include "EngineProcess.hpp"

#include "Launcher.hpp"
#include "SharedBlock.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace isochron {
namespace {

using namespace std::chrono_literals;

// The engine prints this, and its protocol, twice a second.
constexpr std::string_view HEARTBEAT = "isochron-engine ";

constexpr auto MAX_SILENCE = 5s;

// The launcher of a checkout may build first.
constexpr auto MAX_START = 120s;

// The engine halts itself three seconds after it was told to end.
constexpr auto MAX_EXIT = 4s;

constexpr size_t MAX_QUOTED_BYTES = 240;

// Those in memory come first, since the blocks are a file in it.
std::string makeFolder() {
    const char* parents[] = {std::getenv("XDG_RUNTIME_DIR"), "/dev/shm", std::getenv("TMPDIR"), "/tmp"};
    for (const char* parent : parents) {
        if (parent != nullptr && *parent == '/') {
            std::string path = std::string(parent) + "/isochron-XXXXXX";
            if (Socket::isValidPath(path + "/socket") && mkdtemp(path.data()) != nullptr) {
                return path;
            }
        }
    }
    return "";
}

} // namespace

void log(const std::string& sentence) {
    std::fprintf(stderr, "Isochron: %s\n", sentence.c_str());
}

EngineProcess::EngineProcess() : path(makeFolder()) {
    if (path.empty()) {
        fail(std::string("no folder can be made in /tmp: ") + std::strerror(errno));
        return;
    }
    const std::string launcher = findLauncher();
    auto [ours, theirs] = Socket::pair();
    id = ours.isOpen() ? launchEngine(launcher, path, theirs.descriptor()) : -1;
    if (id < 0) {
        fail("\"" + launcher + "\" cannot be run: " + std::strerror(errno) +
             ". Install Isochron, and run \"isochron daw install\"");
    }
    socket = std::move(ours);
}

EngineProcess::~EngineProcess() {
    socket.endSending();
    if (!awaitEnd(hasBeaten && whyFailed.empty() ? MAX_EXIT : 0s)) {
        kill(-id, SIGKILL);
        awaitEnd(MAX_EXIT);
    }
    if (std::error_code ignored; !path.empty()) {
        std::filesystem::remove_all(path, ignored);
    }
}

void EngineProcess::poll() {
    if (!whyFailed.empty()) {
        return;
    }
    // A child of the engine may keep the socket open.
    const bool hasEnded = awaitEnd(0s);
    const bool isOpen = socket.receiveAll(unread);
    for (size_t end; (end = unread.find('\n')) != std::string::npos; unread.erase(0, end + 1)) {
        readLine(unread.substr(0, end));
    }
    if (hasEnded || !isOpen) {
        awaitEnd(1s);
        readLine(unread);
        fail(describeEnd());
    } else if (hasBeaten && Clock::now() - lastBeat > MAX_SILENCE) {
        fail("it hung");
    } else if (!hasBeaten && age() > MAX_START) {
        fail("it did not start within two minutes");
    }
}

void EngineProcess::fail(const std::string& cause) {
    if (whyFailed.empty()) {
        whyFailed = cause;
    }
}

void EngineProcess::readLine(const std::string& line) {
    // Another thread of the engine may have been in the middle of a line.
    const size_t beat = line.find(HEARTBEAT);
    if (beat == std::string::npos) {
        if (!line.empty()) {
            log(line);
            // Of a JVM's several lines, the first has the cause.
            lastWords += (lastWords.empty() ? "" : " ") + line.substr(0, MAX_QUOTED_BYTES);
            lastWords.resize(std::min(lastWords.size(), MAX_QUOTED_BYTES));
        }
    } else if (std::atoi(line.c_str() + beat + HEARTBEAT.size()) != PROTOCOL) {
        fail("it is of another version than this plugin. Run \"isochron daw install\"");
    } else {
        hasBeaten = true;
        lastBeat = Clock::now();
        lastWords.clear();
    }
}

// A host may reap every child itself. The id is then no longer ours, and must not be sent a signal.
bool EngineProcess::awaitEnd(Clock::duration patience) {
    const Clock::time_point deadline = Clock::now() + patience;
    while (id >= 0) {
        if (waitpid(id, &exitStatus, WNOHANG) != 0) {
            id = -1;
        } else if (Clock::now() >= deadline) {
            return false;
        } else {
            std::this_thread::sleep_for(2ms);
        }
    }
    return true;
}

std::string EngineProcess::describeEnd() {
    if (exitStatus != -1 && WIFSIGNALED(exitStatus)) {
        return "it was killed by signal " + std::to_string(WTERMSIG(exitStatus));
    }
    if (!lastWords.empty()) {
        return lastWords.substr(0, lastWords.find_last_not_of('.') + 1);
    }
    return exitStatus == -1 ? "it ended" : "it ended with status " + std::to_string(WEXITSTATUS(exitStatus));
}

} // namespace isochron

#pragma once

#include "SharedBlock.hpp"
#include "Socket.hpp"

#include <optional>
#include <vector>

namespace isochron {

// What joins one instance to one run of the engine: a socket for messages, which the supervisor's thread uses, and a
// shared block with a socket of its own, which the audio thread uses.
class Connection {
public:
    struct Message {
        std::string name;
        std::string text;

        // So many lines, of which the last is all the rest.
        std::vector<std::string> fields(size_t count) const;
    };

    enum class Answer { NONE, PLAYED, NOT_PLAYED, CLOSED };

    Connection(const std::string& folder, uint32_t sampleRate);
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection();

    // Why it could not be made, or has broken; empty while it works.
    const std::string& failure() const { return whyFailed; }

    void send(const std::string& name, const std::string& text);

    // Sends and receives what can be without waiting, and gives the messages that have come whole.
    std::vector<Message> exchange();

    const Socket& messageSocket() const { return messages; }

    // Frees an audio thread that waits.
    void shutDown() const { blocks.shutDown(); }

    // The rest is the audio thread's.

    // It may be touched only while no answer is awaited.
    SharedBlock& block() const { return *memory; }

    void request();
    Answer awaitAnswer(Clock::time_point deadline);

    // When the block was asked for, until it has been answered.
    std::optional<Clock::time_point> awaitedSince;

    bool hasBeenUsed = false;

private:
    bool mapBlock(const std::string& path);

    Socket messages;
    Socket blocks;
    SharedBlock* memory = nullptr;
    std::string unsent;
    std::string unread;
    std::string whyFailed;
};

} // namespace isochron

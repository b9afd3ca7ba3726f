#pragma once

#include "Clock.hpp"

#include <string>
#include <utility>

namespace isochron {

// A Unix socket that never blocks unasked, raises no SIGPIPE, and is not inherited by the host's other children.
class Socket {
public:
    // The end of the stream, or an error.
    static constexpr long CLOSED = -1;

    // Each is not open if it fails, and errno then says why.
    static Socket connect(const std::string& path);
    static std::pair<Socket, Socket> pair(); // The second blocks, and is for a child.

    static bool isValidPath(const std::string& path);

    Socket() = default;
    Socket(Socket&& other) noexcept : number(std::exchange(other.number, -1)) {}
    Socket& operator=(Socket&& other) noexcept;
    ~Socket();

    bool isOpen() const { return number >= 0; }
    int descriptor() const { return number; }

    // Each gives the count of bytes, which may be 0, or CLOSED.
    long send(const void* bytes, size_t size) const;
    long receive(void* bytes, size_t size) const;

    // Appends what has come, and says whether the stream goes on.
    bool receiveAll(std::string& text) const;

    // Waits until there is something to receive, or the stream ends. It may return early.
    void await(Clock::time_point deadline) const;

    void endSending() const;

    // Ends the stream, and so frees a thread that waits.
    void shutDown() const;

private:
    explicit Socket(int descriptor, bool blocks = false);

    int number = -1;
};

} // namespace isochron

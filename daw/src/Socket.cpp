#include "Socket.hpp"

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace isochron {
namespace {

#ifdef SOCK_CLOEXEC
constexpr int TYPE = SOCK_STREAM | SOCK_CLOEXEC;
#else
constexpr int TYPE = SOCK_STREAM;
#endif

long outcome(ssize_t count) {
    return count >= 0 ? count : errno == EAGAIN || errno == EINTR ? 0 : Socket::CLOSED;
}

} // namespace

Socket::Socket(int descriptor, bool blocks) : number(descriptor) {
    if (isOpen()) {
        fcntl(number, F_SETFD, FD_CLOEXEC);
        fcntl(number, F_SETFL, blocks ? 0 : O_NONBLOCK);
    }
}

Socket Socket::connect(const std::string& path) {
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    path.copy(address.sun_path, sizeof address.sun_path - 1);
    Socket socket(::socket(AF_UNIX, TYPE, 0));
    if (socket.isOpen() && ::connect(socket.number, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
        return {};
    }
    return socket;
}

std::pair<Socket, Socket> Socket::pair() {
    int ends[2];
    if (socketpair(AF_UNIX, TYPE, 0, ends) != 0) {
        return {};
    }
    return {Socket(ends[0]), Socket(ends[1], true)};
}

bool Socket::isValidPath(const std::string& path) {
    return path.size() < sizeof(sockaddr_un::sun_path);
}

Socket& Socket::operator=(Socket&& other) noexcept {
    std::swap(number, other.number);
    return *this;
}

Socket::~Socket() {
    if (isOpen()) {
        const int cause = errno;
        close(number);
        errno = cause;
    }
}

long Socket::send(const void* bytes, size_t size) const {
    return outcome(::send(number, bytes, size, MSG_NOSIGNAL));
}

long Socket::receive(void* bytes, size_t size) const {
    const ssize_t count = recv(number, bytes, size, 0);
    return count == 0 ? CLOSED : outcome(count);
}

bool Socket::receiveAll(std::string& text) const {
    char buffer[16384];
    long count = 0;
    while ((count = receive(buffer, sizeof buffer)) > 0) {
        text.append(buffer, size_t(count));
    }
    return count != CLOSED;
}

void Socket::await(Clock::time_point deadline) const {
    const auto nanos = std::max<long long>(0, std::chrono::nanoseconds(deadline - Clock::now()).count());
    pollfd readable{number, POLLIN, 0};
#ifdef __APPLE__
    poll(&readable, 1, int(nanos / 1'000'000));
#else
    const timespec timeout{time_t(nanos / 1'000'000'000), long(nanos % 1'000'000'000)};
    ppoll(&readable, 1, &timeout, nullptr);
#endif
}

void Socket::endSending() const {
    shutdown(number, SHUT_WR);
}

void Socket::shutDown() const {
    shutdown(number, SHUT_RDWR);
}

} // namespace isochron

#include "Connection.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace isochron {

std::vector<std::string> Connection::Message::fields(size_t count) const {
    std::vector<std::string> lines;
    for (size_t place = 0; lines.size() < count;) {
        const size_t end = lines.size() + 1 == count ? text.size() : std::min(text.find('\n', place), text.size());
        lines.push_back(text.substr(place, end - place));
        place = std::min(end + 1, text.size());
    }
    return lines;
}

Connection::Connection(const std::string& folder, uint32_t sampleRate) {
    static std::atomic<unsigned> count{0};
    const std::string file = "block-" + std::to_string(++count);
    if (mapBlock(folder + "/" + file) && (messages = Socket::connect(folder + "/socket")).isOpen() &&
        (blocks = Socket::connect(folder + "/socket")).isOpen()) {
        send("open", std::to_string(sampleRate) + "\n" + file);
    } else {
        whyFailed = "it cannot be reached in " + folder + ": " + std::strerror(errno);
    }
}

Connection::~Connection() {
    if (memory != nullptr) {
        munmap(memory, sizeof(SharedBlock));
    }
}

void Connection::send(const std::string& name, const std::string& text) {
    unsent += name + " " + std::to_string(text.size()) + "\n" + text;
}

std::vector<Connection::Message> Connection::exchange() {
    for (long sent = 0; !unsent.empty() && (sent = messages.send(unsent.data(), unsent.size())) > 0;) {
        unsent.erase(0, size_t(sent));
    }
    if (!messages.receiveAll(unread) && whyFailed.empty()) {
        whyFailed = "it closed the connection";
    }
    std::vector<Message> received;
    for (size_t end; (end = unread.find('\n')) != std::string::npos;) {
        const size_t space = std::min(unread.find(' '), end);
        const size_t size = std::strtoul(unread.c_str() + space, nullptr, 10);
        if (unread.size() - (end + 1) < size) {
            break;
        }
        received.push_back({unread.substr(0, space), unread.substr(end + 1, size)});
        unread.erase(0, end + 1 + size);
    }
    return received;
}

void Connection::request() {
    const char byte = 1;
    std::atomic_thread_fence(std::memory_order_release);
    blocks.send(&byte, 1);
    awaitedSince = Clock::now();
}

Connection::Answer Connection::awaitAnswer(Clock::time_point deadline) {
    char byte = 0;
    long count = 0;
    do {
        blocks.await(deadline);
        count = blocks.receive(&byte, 1);
    } while (count == 0 && Clock::now() < deadline);
    if (count <= 0) {
        return count == 0 ? Answer::NONE : Answer::CLOSED;
    }
    std::atomic_thread_fence(std::memory_order_acquire);
    awaitedSince.reset();
    return byte != 0 ? Answer::PLAYED : Answer::NOT_PLAYED;
}

// The file is written out in full, since a hole in it on a full disk would end the host with SIGBUS.
bool Connection::mapBlock(const std::string& path) {
    const int file = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0) {
        return false;
    }
    const std::vector<char> zeros(sizeof(SharedBlock));
    errno = ENOSPC; // A short write names no cause.
    if (write(file, zeros.data(), zeros.size()) == ssize_t(zeros.size())) {
        if (void* place = mmap(nullptr, zeros.size(), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
            place != MAP_FAILED) {
            memory = static_cast<SharedBlock*>(std::memset(place, 0, zeros.size()));
            mlock(memory, sizeof(SharedBlock));
        }
    }
    close(file);
    return memory != nullptr;
}

} // namespace isochron

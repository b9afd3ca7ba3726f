#include "Bridge.hpp"

#include <algorithm>
#include <thread>

namespace isochron {
namespace {

using namespace std::chrono_literals;
using Answer = Connection::Answer;

// The engine itself bypasses a module that hangs for two seconds.
constexpr auto MAX_LIVE_BLOCK = 10s;

// In a bounce, modules wait for their calibration.
constexpr auto MAX_BOUNCE_BLOCK = 60s;

// A little longer than the engine may take to start.
constexpr auto MAX_WAIT_FOR_ENGINE = 130s;

// A block that ends a second engine would end any.
constexpr int MAX_ATTEMPTS = 2;

// In quarter notes, and less than a frame.
constexpr double POSITION_ROUNDING = 1e-6;

bool isNoteOn(const MidiMessage& message) {
    return message.size == 3 && (message.bytes[0] & 0xF0) == 0x90 && message.bytes[2] != 0;
}

} // namespace

// Keeps the supervisor from deleting the connection.
class Bridge::Borrowed {
public:
    explicit Borrowed(Bridge& owner) : flag(owner.isBorrowed) {
        flag = true;
        connection = owner.attached;
    }
    ~Borrowed() { flag = false; }

    Connection* connection;

private:
    std::atomic<bool>& flag;
};

void Bridge::attach(Connection* connection) {
    if (Connection* old = attached.exchange(connection); old != nullptr && old != connection) {
        old->shutDown();
        while (isBorrowed) {
            std::this_thread::sleep_for(100us);
        }
        isStuck = false;
    }
}

void Bridge::process(const HostBlock& block) {
    hasRun = true;
    noticeRestart(block);
    const Clock::time_point deadline = budget.deadline(block.frames, sampleRate);
    const MidiMessage* next = block.messages;
    const MidiMessage* const last = next + block.messageCount;
    bool isLate = false;
    for (uint32_t offset = 0; offset < block.frames; offset += SharedBlock::MAX_FRAMES) {
        const uint32_t end = std::min(block.frames, offset + SharedBlock::MAX_FRAMES);
        const auto isLater = [&](const MidiMessage& message) { return message.frame >= end && end < block.frames; };
        const Piece piece{block, offset, end - offset, next, std::find_if(next, last, isLater)};
        if (!(bounce ? playBounce(piece) : playLive(piece, deadline))) {
            isLate = hasPlayed && !bounce;
            for (float* channel : block.out) {
                std::fill_n(channel + offset, piece.frames, 0.0f);
            }
        }
        for (; next != piece.end; next++) {
            hostMidi.follow(*next);
        }
    }
    followsGap = isLate;
    lateBlocks += isLate ? 1 : 0;
}

// A host runs any number of blocks before the song starts, with its transport still or ahead of the first bar. To be
// repeatable, a bounce starts anew after them.
void Bridge::noticeRestart(const HostBlock& block) {
    const bool isActivated = wasActivated.exchange(false);
    const bool isRestored = wasRestored.exchange(false);
    const bool rollsInSong = block.rolls && block.quarters > -POSITION_ROUNDING;
    const bool startsRolling = rollsInSong && !wasRolling;
    wasRolling = rollsInSong;
    if (block.bounces && (!bounce || isActivated || isRestored || (startsRolling && !bounce->hasHadNote))) {
        bounce = Bounce();
        isBounceDamaged = false;
        hostMidi.releaseNotes();
        restarts = true;
    } else if (!block.bounces && (bounce || isActivated)) {
        bounce.reset();
        hostMidi.releaseNotes();
        resetEngineMidi();
    }
    if (bounce && std::any_of(block.messages, block.messages + block.messageCount, isNoteOn)) {
        bounce->hasHadNote = true;
    }
}

bool Bridge::playLive(const Piece& piece, Clock::time_point deadline) {
    const Borrowed borrowed(*this);
    Connection* connection = borrowed.connection;
    if (connection != nullptr && connection->awaitedSince) {
        // An engine that is late is not waited for again, or one that hangs would cost the host every cycle.
        const Answer answer = connection->awaitAnswer(Clock::time_point());
        if (answer == Answer::NOT_PLAYED) {
            resetEngineMidi();
        } else if (answer == Answer::NONE && Clock::now() - *connection->awaitedSince > MAX_LIVE_BLOCK) {
            isStuck = true;
        }
    }
    if (connection == nullptr || connection->awaitedSince) {
        miss();
        return false;
    }
    request(*connection, piece);
    const Answer answer = connection->awaitAnswer(deadline);
    if (answer == Answer::NONE) {
        budget.spend();
    }
    return take(answer, connection->block(), piece);
}

bool Bridge::playBounce(const Piece& piece) {
    const Clock::time_point patience = Clock::now() + MAX_WAIT_FOR_ENGINE;
    for (int attempts = 0;; std::this_thread::sleep_for(2ms)) {
        const Borrowed borrowed(*this);
        Connection* connection = borrowed.connection;
        if (connection != nullptr && !isPatchOnItsWay && !isStuck) {
            if (connection->awaitedSince) {
                connection->awaitAnswer(*connection->awaitedSince + MAX_BOUNCE_BLOCK); // The last live block.
            }
            if (!connection->awaitedSince) {
                isBounceDamaged = isBounceDamaged || (bounce->hasPlayed && !connection->hasBeenUsed);
                request(*connection, piece);
                const Answer answer = connection->awaitAnswer(Clock::now() + MAX_BOUNCE_BLOCK);
                if (take(answer, connection->block(), piece)) {
                    bounce->hasPlayed = true;
                    return true;
                }
                if (answer == Answer::NOT_PLAYED) {
                    restarts = false; // The engine has said why, and would fail again.
                    break;
                }
            }
            isStuck = true; // Until the supervisor takes the connection back.
            attempts++;
        }
        if (!bounce->waitsForEngine || isEngineMissing || attempts == MAX_ATTEMPTS || Clock::now() > patience) {
            bounce->waitsForEngine = false;
            break;
        }
    }
    miss();
    isBounceDamaged = true;
    return false;
}

void Bridge::request(Connection& connection, const Piece& piece) {
    if (!std::exchange(connection.hasBeenUsed, true)) {
        resetEngineMidi();
    }
    const HostBlock& block = piece.block;
    SharedBlock& shared = connection.block();
    shared.frames = piece.frames;
    shared.flags = (bounce ? SharedBlock::BOUNCES : 0) | (restarts ? SharedBlock::RESTARTS : 0) |
                   (block.rolls ? SharedBlock::ROLLS : 0) | (followsGap ? SharedBlock::FOLLOWS_GAP : 0);
    shared.sampleRate = sampleRate;
    shared.quartersPerMinute = block.quartersPerMinute;
    shared.quarters = block.quarters + piece.offset * block.quartersPerMinute / (60.0 * shared.sampleRate);
    for (uint32_t i = 0; i < CONTROLS; i++) {
        shared.automation[i] = parameters.automation(i);
    }
    for (uint32_t channel = 0; channel < CHANNELS; channel++) {
        std::copy_n(block.in[channel] + piece.offset, piece.frames, shared.sound[channel]);
    }

    // A bounce starts from the patch alone, whatever was played before it.
    const bool startsBounce = bounce && !bounce->hasPlayed && bounce->waitsForEngine;
    shared.eventCount = 0;
    if (isEngineBehind && !startsBounce) {
        hostMidi.addChangesSince(engineMidi, shared);
    }
    isEngineBehind = restarts = followsGap = false;
    bool fits = true;
    for (const MidiMessage* message = piece.begin; message != piece.end; message++) {
        const uint32_t frame = std::clamp(message->frame, piece.offset, piece.offset + piece.frames - 1) - piece.offset;
        fits &= message->size == 0 || shared.add({frame, message->size, message->bytes});
    }
    if (!fits) {
        // What was left out may have been a note-off.
        miss();
        isBounceDamaged = isBounceDamaged || bounce.has_value();
    }
    connection.request();
}

bool Bridge::take(Answer answer, const SharedBlock& shared, const Piece& piece) {
    if (answer == Answer::NOT_PLAYED) {
        resetEngineMidi();
    }
    if (answer != Answer::PLAYED) {
        return false;
    }
    for (uint32_t channel = 0; channel < CHANNELS; channel++) {
        std::copy_n(shared.sound[channel], piece.frames, piece.block.out[channel] + piece.offset);
    }
    latencyFrames = shared.latencyFrames;
    hasPlayed = true;
    return true;
}

// The engine does not get the messages that come from now on, until the next request makes up for them.
void Bridge::miss() {
    if (!std::exchange(isEngineBehind, true)) {
        engineMidi = hostMidi;
    }
}

// The next request has the engine forget its notes and controllers, and gives it all that are in force.
void Bridge::resetEngineMidi() {
    engineMidi = MidiState();
    isEngineBehind = restarts = true;
}

} // namespace isochron

#include "core/support/Interrupt.hpp"

#include "core/support/Errors.hpp"

#include <atomic>
#include <csignal>
#include <thread>

namespace vofcheck {

namespace {
std::atomic<int> caughtSignal{0};
} // namespace

void interrupt(int signal) {
    caughtSignal = signal;
}

void catchInterrupts() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        sigaction(signal, nullptr, &action);
        const bool underNohup = signal == SIGHUP && action.sa_handler == SIG_IGN;
        if (!underNohup) {
            action.sa_handler = interrupt;
            sigaction(signal, &action, nullptr);
        }
    }
    // These show as failed writes instead.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

int interruptingSignal() {
    return caughtSignal;
}

void throwIfInterrupted() {
    if (caughtSignal != 0) {
        throw Interrupted();
    }
}

void pauseFor(double seconds) {
    constexpr double slice = 0.05;
    while (seconds > 0) {
        throwIfInterrupted();
        std::this_thread::sleep_for(std::chrono::duration<double>(std::min(seconds, slice)));
        seconds -= slice;
    }
    throwIfInterrupted();
}

} // namespace vofcheck

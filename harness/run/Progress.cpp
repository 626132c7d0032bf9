#include "run/Progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

namespace vofcheck {

namespace {
constexpr const char* clearLine = "\r\x1b[K";
} // namespace

Progress::Progress(std::size_t total)
    : onTerminal_(isatty(STDOUT_FILENO) != 0 && environmentVariable("TERM") != "dumb"), total_(total) {}

Progress::~Progress() {
    std::cout << (onTerminal_ ? clearLine : "") << std::flush;
}

void Progress::print(const std::string& line) {
    lastLine_ = clock_.elapsed();
    std::cout << (onTerminal_ ? clearLine : "") << line << std::endl;
    drawStatus();
}

void Progress::drawStatus() const {
    if (!onTerminal_) {
        return;
    }
    winsize window{};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
    std::string line = fmt::format("[{}/{}] {}", done_, total_, duration(clock_.elapsed()));
    for (const auto& [id, state] : running_) {
        line += fmt::format(" | {} {}", state, id);
    }
    std::cout << clearLine << line.substr(0, window.ws_col > 1 ? window.ws_col - 1 : 79) << std::flush;
}

void Progress::started(const Job& job) {
    const std::scoped_lock lock(mutex_);
    running_[job.id] = "meshing";
    if (onTerminal_) {
        drawStatus();
    } else {
        print("started " + job.id);
    }
}

void Progress::advanced(const Job& job, long step) {
    const std::scoped_lock lock(mutex_);
    const std::string state = fmt::format("{}%", 100 * step / job.spec.steps);
    if (std::exchange(running_[job.id], state) != state) {
        drawStatus();
    }
    // A log gets a sign of life too.
    if (!onTerminal_ && clock_.elapsed() > lastLine_ + 30) {
        print(fmt::format("[{}/{}] {}: {}", done_, total_, job.id, state));
    }
}

void Progress::finished(const Run& run) {
    const std::scoped_lock lock(mutex_);
    running_.erase(run.spec.id());
    std::string how = run.isCompleted() ? fmt::format("completed in {:.1f} CPU s", run.cpuSeconds) : nameOf(run.status);
    how += run.resumedAtStep > 0 ? fmt::format(", resumed at step {}", run.resumedAtStep) : "";
    print(fmt::format("[{}/{}] {}: {}", ++done_, total_, run.spec.id(),
                      run.reused ? "reused, as its inputs are unchanged" : how));
}

void Progress::say(const std::string& line) {
    const std::scoped_lock lock(mutex_);
    print(line);
}

} // namespace vofcheck

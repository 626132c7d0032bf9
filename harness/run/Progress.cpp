#include "run/Progress.hpp"

#include "core/support/Wrap.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

namespace vofcheck {

namespace {
constexpr const char* clearLine = "\r\x1b[K";
} // namespace

Progress::Progress(std::size_t total, RunNames names, bool isQuiet)
    : onTerminal_(isatty(STDOUT_FILENO) != 0 && environmentVariable("TERM") != "dumb"), isQuiet_(isQuiet),
      names_(std::move(names)), total_(total) {}

Progress::~Progress() {
    std::cout << (onTerminal_ ? clearLine : "") << std::flush;
}

void Progress::print(const std::string& line) {
    lastLine_ = clock_.elapsed();
    std::cout << (onTerminal_ ? clearLine : "") << line << std::flush;
    drawStatus();
}

void Progress::drawStatus() const {
    if (!onTerminal_) {
        return;
    }
    winsize window{};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
    std::string line = fmt::format("[{}/{}] {}", done_, total_, duration(clock_.elapsed()));
    for (const auto& [name, state] : running_) {
        line += fmt::format(" | {} {}", state, name);
    }
    std::cout << clearLine << line.substr(0, window.ws_col > 1 ? window.ws_col - 1 : 79) << std::flush;
}

void Progress::started(const Job& job) {
    const std::scoped_lock lock(mutex_);
    const std::string name = names_.of(job.spec);
    running_[name] = "meshing";
    if (onTerminal_ || isQuiet_) {
        drawStatus();
    } else {
        print(wrapped("started " + name));
    }
}

void Progress::advanced(const Job& job, long step) {
    const std::scoped_lock lock(mutex_);
    const std::string name = names_.of(job.spec);
    const std::string state = fmt::format("{}%", 100 * step / job.spec.steps);
    if (std::exchange(running_[name], state) != state) {
        drawStatus();
    }
    // A log gets a sign of life too.
    if (!onTerminal_ && clock_.elapsed() > lastLine_ + 30) {
        print(wrapped(fmt::format("[{}/{}] {}: {}", done_, total_, name, state)));
    }
}

void Progress::finished(const Run& run) {
    const std::scoped_lock lock(mutex_);
    const std::string name = names_.of(run.spec);
    running_.erase(name);
    ++done_;
    if (isQuiet_) {
        drawStatus();
        return;
    }
    std::string how = run.isCompleted() ? fmt::format("completed in {:.1f} CPU s", run.cpuSeconds) : nameOf(run.status);
    how += run.resumedAtStep > 0 ? fmt::format(", resumed at step {}", run.resumedAtStep) : "";
    print(wrapped(
        fmt::format("[{}/{}] {}: {}", done_, total_, name, run.reused ? "reused, as its inputs are unchanged" : how)));
}

void Progress::say(const std::string& line) {
    const std::scoped_lock lock(mutex_);
    print(line + "\n");
}

} // namespace vofcheck

#include "core/support/Process.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Interrupt.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

namespace vofcheck {

namespace {

std::vector<char*> pointersTo(Words& words) {
    std::vector<char*> pointers;
    for (std::string& word : words) {
        pointers.push_back(word.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

Words environmentWith(const Variables& variables, const Words& unset) {
    Words entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string name(*entry, std::strcspn(*entry, "="));
        if (!variables.contains(name) &&
            std::ranges::none_of(unset, [&](const std::string& start) { return name.starts_with(start); })) {
            entries.emplace_back(*entry);
        }
    }
    for (const auto& [name, value] : variables) {
        entries.push_back(fmt::format("{}={}", name, value));
    }
    return entries;
}

/// Carries the guard's report of the peak memory.
class MemoryReport {
public:
    MemoryReport() {
        if (pipe2(ends_.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
            refuse("cannot open a pipe: {}", std::strerror(errno));
        }
    }
    MemoryReport(const MemoryReport&) = delete;
    MemoryReport& operator=(const MemoryReport&) = delete;
    ~MemoryReport() {
        close(ends_[0]);
        close(ends_[1]);
    }

    int inlet() const { return ends_[1]; }
    double bytes() const {
        std::array<char, 32> text{};
        return read(ends_[0], text.data(), text.size() - 1) > 0 ? 1024 * std::strtod(text.data(), nullptr) : 0;
    }

private:
    std::array<int, 2> ends_{};
};

pid_t spawnGuarded(const Command& command, const fs::path& log, const MemoryReport& memory) {
    const fs::path guard = installationPrefix() / "lib/vofcheck/vofcheckGuard";
    Words arguments{guard.string(), std::to_string(getpid()), command.folder.string()};
    arguments.insert(arguments.end(), command.arguments.begin(), command.arguments.end());
    Words environment = environmentWith(command.variables, command.unset);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0666);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&actions, memory.inlet(), 3);

    pid_t child = 0;
    const int error = posix_spawn(&child, guard.c_str(), &actions, nullptr, pointersTo(arguments).data(),
                                  pointersTo(environment).data());
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        refuse("cannot start {} through {}: {}", command.arguments.at(0), guard.string(), std::strerror(error));
    }
    return child;
}

double secondsOf(const timeval& time) {
    return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

Exit supervise(const Command& command, const fs::path& log) {
    const MemoryReport memory;
    const pid_t child = spawnGuarded(command, log, memory);
    Exit exit;
    int status = 0;
    rusage usage{};
    const auto end = [&] {
        kill(child, SIGTERM);
        while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) {
        }
    };
    try {
        for (double pause = 0.001; wait4(child, &status, WNOHANG, &usage) == 0; pause = std::min(1.2 * pause, 0.05)) {
            exit.timedOut = command.deadline.hasPassed();
            exit.stopped = command.keepGoing && !command.keepGoing();
            if (exit.timedOut || exit.stopped) {
                end();
                break;
            }
            pauseFor(pause);
        }
    } catch (...) {
        end();
        throw;
    }
    exit.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    exit.cpuSeconds = secondsOf(usage.ru_utime) + secondsOf(usage.ru_stime);
    exit.peakBytes = memory.bytes();
    return exit;
}

} // namespace

std::string Exit::describe() const {
    if (timedOut) {
        return "ran out of time";
    }
    if (status > 128 && status < 128 + NSIG) {
        return fmt::format("was killed by signal {} ({})", status - 128, strsignal(status - 128));
    }
    return fmt::format("exited with status {}", status);
}

Exit execute(const Command& command) {
    if (!command.log.empty()) {
        return supervise(command, command.log);
    }
    const TemporaryFolder scratch;
    const fs::path log = scratch.path() / "output";
    Exit exit = supervise(command, log);
    exit.output = readFile(log);
    return exit;
}

std::optional<fs::path> findProgram(const std::string& name, const std::string& searchPath) {
    for (const std::string& folder : contains(name, "/") ? Words{"."} : split(searchPath, ":")) {
        const fs::path candidate = fs::absolute(fs::path(folder) / name).lexically_normal();
        std::error_code unreadable;
        if (fs::is_regular_file(candidate, unreadable) && access(candidate.c_str(), X_OK) == 0) {
            return candidate;
        }
    }
    return std::nullopt;
}

std::string environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

Variables variablesStartingWith(std::string_view prefix) {
    Variables found;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string entry = *each;
        if (const std::size_t equals = entry.find('='); entry.starts_with(prefix) && equals != std::string::npos) {
            found[entry.substr(0, equals)] = entry.substr(equals + 1);
        }
    }
    return found;
}

const fs::path& installationPrefix() {
    static const fs::path prefix = fs::read_symlink("/proc/self/exe").parent_path().parent_path();
    return prefix;
}

} // namespace vofcheck

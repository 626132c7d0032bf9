#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

#include <chrono>
#include <map>

namespace vofcheck {

using Variables = std::map<std::string, std::string>;

/// A time after which work is given up.
class Deadline {
public:
    explicit Deadline(double seconds = 1e9) : seconds_(seconds) {}
    double elapsed() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
    bool hasPassed() const { return elapsed() > seconds_; }
    double seconds() const { return seconds_; }

private:
    double seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

struct Command {
    Words arguments;
    fs::path folder{};     ///< The working folder; by default ours.
    fs::path log{};        ///< Output and errors are appended here; by default they come back in Exit::output.
    Variables variables{}; ///< On top of our own environment.
    Words unset{};         ///< Variables of ours whose names start with one of these are left out.
    Deadline deadline = Deadline();
    std::function<bool()> keepGoing{}; ///< Asked several times a second.
};

struct Exit {
    int status = 0; ///< As a shell gives it: 128 plus the signal for a program that was killed.
    bool timedOut = false;
    bool stopped = false;  ///< By keepGoing.
    double cpuSeconds = 0; ///< With all descendants.
    double peakBytes = 0;  ///< Of the largest process.
    std::string output;

    bool succeeded() const { return status == 0 && !timedOut && !stopped; }
    std::string describe() const;
};

/// Runs a program by its argument vector. Whatever happens, and even if this process is killed, neither the program
/// nor any of its descendants outlives the call.
Exit execute(const Command& command);

/// The executable of this name in a list of folders separated by colons. A name with a slash is a path.
std::optional<fs::path> findProgram(const std::string& name, const std::string& searchPath);

/// Empty if it is not set.
std::string environmentVariable(const char* name);

/// Those of our variables whose names start with `prefix`.
Variables variablesStartingWith(std::string_view prefix);

/// The folder above the running program's, under which lib/ and share/ lie.
const fs::path& installationPrefix();

} // namespace vofcheck

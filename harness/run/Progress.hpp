#pragma once

#include "core/results/Results.hpp"
#include "core/run/RunNames.hpp"
#include "core/support/Process.hpp"
#include "plan/Job.hpp"

#include <mutex>

namespace vofcheck {

/// Tells how a campaign goes: a line for each finished run, and on a terminal one status line that is rewritten.
/// Any thread may call it.
class Progress {
public:
    /// A quiet one prints no line for each run, but still shows the status and gives signs of life.
    Progress(std::size_t total, RunNames names, bool isQuiet = false);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void started(const Job& job);
    void advanced(const Job& job, long step);
    void finished(const Run& run);
    void say(const std::string& line);

private:
    /// The line ends in a newline.
    void print(const std::string& line);
    void drawStatus() const;

    std::mutex mutex_;
    bool onTerminal_;
    bool isQuiet_;
    RunNames names_;
    std::size_t total_;
    std::size_t done_ = 0;
    std::map<std::string, std::string> running_;
    Deadline clock_;
    double lastLine_ = 0;
};

} // namespace vofcheck

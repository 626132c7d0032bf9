#pragma once

#include "core/results/Results.hpp"
#include "core/support/Process.hpp"
#include "plan/Job.hpp"

#include <mutex>

namespace vofcheck {

/// Tells how a campaign goes: a line for each finished run, and on a terminal one status line that is rewritten.
/// Any thread may call it.
class Progress {
public:
    explicit Progress(std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void started(const Job& job);
    void advanced(const Job& job, long step);
    void finished(const Run& run);
    void say(const std::string& line);

private:
    void print(const std::string& line);
    void drawStatus() const;

    std::mutex mutex_;
    bool onTerminal_;
    std::size_t total_;
    std::size_t done_ = 0;
    std::map<std::string, std::string> running_;
    Deadline clock_;
    double lastLine_ = 0;
};

} // namespace vofcheck

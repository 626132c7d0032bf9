#pragma once

#include "core/log/LineSplitter.hpp"
#include "core/log/LogSummary.hpp"
#include "core/support/Files.hpp"

namespace vofcheck {

struct LogOptions {
    std::string field{}; ///< The field whose solves count; by default p_rgh, p and pd.
    std::optional<double> tolerance{};
};

/// Reads any OpenFOAM solver's log as a stream, in bounded memory. How the bytes are cut into pieces does not matter.
class LogParser {
public:
    explicit LogParser(LogOptions options = {}) : options_(std::move(options)) {
        summary_.loops = summary_.latestLoops = LoopStatistics(options_.tolerance);
    }

    /// Takes the next piece, in UTF-8.
    void feed(std::string_view text);

    /// The summary so far; `ending` is not set before finish().
    const LogSummary& progress() const { return summary_; }

    /// Whether the program now being read has printed values from which no run recovers.
    bool hasBlownUp() const { return program_.blownUp; }

    LogSummary finish();

private:
    /// The output of one program. A file may hold restarts, and utilities before or after the solver.
    struct Program {
        std::string name;
        long steps = 0;
        bool isUtility = false; ///< A solver that was started with -postProcess.
        bool solves = false;
        bool ended = false;
        bool fatal = false;
        bool stagnated = false;
        bool trapped = false;
        bool blownUp = false;
        int messageLines = 0; ///< Still to be added to the message.
        std::string message;
        double cpuSeconds = 0;

        Ending ending() const;
    };

    void readLine(std::string_view line);
    void readSolve(std::string_view method, std::string_view text);
    void readOwnLine(std::string_view line);
    void readTrouble(std::string_view line);
    void readTime(std::string_view line);
    void beginStep(double time);
    void readLogKind(std::string_view line);

    /// Ends the solves of a loop. It is counted once we know whether a continuity line follows.
    void closeLoop();
    void countLoop(bool isMarked);
    void closeProgram();
    void adoptEnding();
    void watch(std::optional<double> value);
    void markBlownUp(bool isSo);
    bool looksSteady() const;

    LogOptions options_;
    LineSplitter lines_;
    LogSummary summary_;
    Program program_;
    bool sawSolver_ = false;
    bool sawSolverSteps_ = false; ///< An initialiser such as potentialFoam solves, but takes no step.
    double earlierCpuSeconds_ = 0;
    long stride_ = 1;
    LogStep unkeptStep_;
    bool stepIsKept_ = false;
    Loop loop_;
    bool loopIsClosed_ = false;
    std::string region_;
    std::string loopRegion_;

    // What tells the kind of log.
    long banners_ = 0;
    long repeatedTimes_ = 0;
    double latestTime_ = -1;
    bool countsInOnes_ = true; ///< Its times go 1, 2, 3.
    bool hasCourantNumber_ = false;
    bool hasPimple_ = false;
    bool hasSimple_ = false; ///< Transient solvers use SIMPLE too.

    LogStep& step() { return stepIsKept_ ? summary_.history.back() : unkeptStep_; }
};

/// Reads a file, a gzip file, or standard input for "-".
LogSummary parseLog(const fs::path& path, const LogOptions& options = {});

} // namespace vofcheck

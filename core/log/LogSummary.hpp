#pragma once

#include "core/log/Loops.hpp"
#include "core/support/States.hpp"
#include "core/support/Text.hpp"

#include <array>
#include <limits>
#include <string>
#include <string_view>

namespace vofcheck {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The measurements on a `vofcheck:` line.
struct Sample {
    double maxU = missing;
    double pMin = missing;
    double pMax = missing;
    double pJump = missing;
    double volume = missing;
    double kineticEnergy = missing;
    double centroidX = missing;
    double wettedFloor = missing;
    double alphaMin = missing;
    double alphaMax = missing;

    /// Any other value, such as those of a benchmark's probe.
    std::map<std::string, double> probed;
};

struct LogStep {
    long number = 0;
    double time = missing;
    long solves = 0;
    long iterations = 0;
    double firstResidual = missing; ///< Initial, of the first pressure solve.
    double lastResidual = missing;  ///< Initial, of the last one.
    Sample sample;
};

/// Running statistics of a logged number.
struct Statistic {
    void add(double value);

    long count = 0;
    double sum = 0;
    double least = missing;
    double most = missing;
    double last = missing;
};

using Statistics = std::map<std::string, Statistic, std::less<>>;

/// A place from which a run can go on.
struct Checkpoint {
    std::string time;
    std::size_t logSize = 0; ///< In bytes, up to and with the line that announces it.
    double cpuSeconds = 0;   ///< Of the first rank, over all restarts.
};

struct LogSummary {
    /// Beyond this many steps, `history` is thinned evenly.
    static constexpr std::size_t longestHistory = 1 << 17;

    long steps = 0;
    long pressureSolves = 0;
    long linearIterations = 0;
    Ending ending = Ending::truncated;
    std::string message; ///< What OpenFOAM said of a fatal error.
    std::string lastLine;
    std::string application;
    std::string advector; ///< Whose advection our solver took.
    std::string field;    ///< The pressure field that was seen first.
    bool isOpenFoam = false;
    bool lastLineIsCut = false;
    long restarts = 0;
    long brokenSolves = 0; ///< Pressure solves that ended in a singularity.
    long copies = 1;       ///< Serial runs that wrote into the file at once.
    bool isSteady = false; ///< Its steps are iterations towards a steady state.
    long overlongLines = 0;
    long cappedLoops = 0;
    bool stagnated = false;
    bool diverged = false;
    std::vector<LogStep> history;
    LoopStatistics loops;
    LoopStatistics latestLoops;                    ///< Since the last restart, or since loops first had several solves.
    std::optional<LoopStatistics> soundLoops;      ///< Before the run blew up.
    std::map<std::string, LoopStatistics> regions; ///< The same for each region that the log names.
    Words solvedFields;
    Statistics phaseSeconds;
    Statistics diagnostics;
    Checkpoint checkpoint;
    Statistics library;    ///< What libvofcheck.so says that it did in each step.
    Words warnings;        ///< The first things that it says it did not do.
    long libraryLoops = 0; ///< The correction loops that it ran.
    long fastSolves = 0;   ///< Those of the linear solver "fast".
};

} // namespace vofcheck

#include "core/log/LogParser.hpp"

#include "core/log/Lines.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vofcheck {

namespace {

/// No Courant number, continuity error, phase fraction or normalised residual of a living run comes near this.
constexpr double absurd = 1e10;
constexpr double absurdOvershoot = 100;
/// A run that blows up sooner has never been sound.
constexpr long fewestSoundSteps = 5;
constexpr std::size_t longestLoop = 100000;
constexpr std::size_t mostStatistics = 64;
constexpr std::size_t mostWarnings = 8;
constexpr std::size_t longestWarning = 400;
constexpr std::size_t mostProbedValues = 8;
constexpr std::size_t longestProbedName = 32;

void addValues(Statistics& statistics, std::string_view text) {
    forEachValue(text, [&](std::string_view name, double value) {
        if (const auto known = statistics.find(name); known != statistics.end()) {
            known->second.add(value);
        } else if (statistics.size() < mostStatistics) {
            statistics[std::string(name)].add(value);
        }
    });
}

void readSample(Sample& sample, std::string_view text) {
    static constexpr std::pair<std::string_view, double Sample::*> members[] = {
        {"maxU", &Sample::maxU},           {"pMin", &Sample::pMin},
        {"pMax", &Sample::pMax},           {"pJump", &Sample::pJump},
        {"volume", &Sample::volume},       {"kineticEnergy", &Sample::kineticEnergy},
        {"centroidX", &Sample::centroidX}, {"wettedFloor", &Sample::wettedFloor},
        {"alphaMin", &Sample::alphaMin},   {"alphaMax", &Sample::alphaMax}};
    forEachValue(text, [&](std::string_view name, double value) {
        const auto* known = std::ranges::find(members, name, [](const auto& member) { return member.first; });
        if (known != std::end(members)) {
            sample.*known->second = value;
        } else if (sample.probed.size() < mostProbedValues && name.size() <= longestProbedName) {
            sample.probed[std::string(name)] = value;
        }
    });
}

/// The program that a banner's "Exec   : name arguments" line names.
std::optional<std::string> programName(std::string_view line) {
    if (!line.starts_with("Exec ") || !trimmed(line.substr(4)).starts_with(':')) {
        return std::nullopt;
    }
    const std::string_view command = trimmed(line.substr(line.find(':') + 1));
    // Only a Windows path has blanks.
    const bool isWindows = command.substr(0, command.find(' ')).find('\\') != std::string_view::npos;
    std::string_view name = command.substr(0, command.find(isWindows ? " -" : " "));
    name.remove_prefix(name.find_last_of("/\\") + 1);
    return excerpt(name.substr(0, std::min(name.find(' '), name.find(".exe"))));
}

} // namespace

void Statistic::add(double value) {
    ++count;
    sum += value;
    least = std::fmin(least, value);
    most = std::fmax(most, value);
    last = value;
}

Ending LogParser::Program::ending() const {
    if (trapped) {
        return Ending::floatingPointException;
    }
    if (blownUp) {
        return Ending::diverged;
    }
    if (fatal || (stagnated && !ended)) {
        return Ending::fatalError;
    }
    return ended ? Ending::completed : Ending::truncated;
}

void LogParser::feed(std::string_view text) {
    lines_.feed(text, [this](std::string_view line) { readLine(line); });
}

void LogParser::readLine(std::string_view line) {
    line = withoutPrefixes(line.substr(line.starts_with("\uFEFF") ? 3 : 0));
    if (line.empty()) {
        return;
    }
    summary_.lastLine.assign(line.substr(0, 200));
    constexpr std::string_view solving = "Solving for ";
    if (const std::size_t at = line.find(solving); at != std::string_view::npos) {
        readSolve(line.substr(0, line.find(':')), line.substr(at + solving.size()));
    } else if (contains(line, "ontinuity error")) {
        countLoop(true);
        watch(numberAfter(line, "sum local ="));
    } else if (line.starts_with("Time =") || line.starts_with("Time:") || line.starts_with("Iteration =") ||
               line.starts_with("Iteration:")) {
        readTime(line);
    } else if (line.starts_with("vofcheck:") || line.starts_with("vofcheck-")) {
        readOwnLine(line);
    } else if (line.starts_with("ExecutionTime")) {
        program_.cpuSeconds = numberAfter(line, "=").value_or(0);
    } else if (line.starts_with("Courant Number")) {
        hasCourantNumber_ = true;
        watch(numberAfter(line, "max:"));
    } else if (line.starts_with("Phase-1 volume fraction") || line.starts_with("Liquid phase volume fraction")) {
        watch(leadingNumber(line.substr(line.rfind('=') + 1)));
    } else if (line.starts_with("isoAdvection: Before")) {
        // Clipping hides this from the later lines, and isoAdvector may never return from such a state.
        markBlownUp(numberAfter(line, "min(alpha) =").value_or(0) < -absurdOvershoot);
    } else if (line.starts_with("PIMPLE") || line.starts_with("SIMPLE") || line.starts_with("Flow time scale")) {
        countLoop(false);
        readLogKind(line);
    } else if (line == "End" || line == "End." || line == "end") {
        program_.ended = true;
    } else if (std::optional<std::string> name = programName(line)) {
        closeProgram();
        program_.name = std::move(*name);
        summary_.isOpenFoam = true;
        program_.isUtility = contains(line, " -postProcess");
        ++banners_;
        latestTime_ = -1;
    } else if (!program_.ended) {
        readTrouble(line);
    }
}

void LogParser::readSolve(std::string_view method, std::string_view text) {
    const std::string_view field = text.substr(0, text.find_first_of(",: "));
    const bool isPressure =
        options_.field.empty() ? field == "p_rgh" || field == "p" || field == "pd" : field == options_.field;
    const std::optional<LinearSolve> solve = parseSolve(text.substr(field.size()));
    if (!solve) {
        if (constexpr std::string_view word = " region "; contains(text, word)) {
            countLoop(false);
            region_ = excerpt(text.substr(text.find(word) + word.size()));
        } else if (isPressure && contains(text, "singularity")) {
            ++summary_.pressureSolves;
            ++summary_.brokenSolves;
        }
        return;
    }
    // foamMultiRun puts the region before each line.
    if (const std::size_t gap = method.find("  "); gap != std::string_view::npos) {
        region_ = excerpt(method.substr(0, gap));
        method = trimmed(method.substr(gap));
    }
    if (summary_.solvedFields.size() < mostStatistics && !isOneOf(field, summary_.solvedFields)) {
        summary_.solvedFields.emplace_back(field);
    }
    program_.solves = true;
    summary_.isOpenFoam = true;
    watch(solve->initialResidual);
    if (!isPressure) {
        closeLoop();
        return;
    }
    if (method.starts_with("vofcheck")) {
        ++summary_.libraryLoops;
    }
    if (method == "vofcheckTotal") {
        countLoop(true);
        return;
    }
    summary_.fastSolves += method == "fast" ? 1 : 0;
    if (summary_.pressureSolves++ == summary_.brokenSolves) {
        summary_.field = field;
    }
    summary_.linearIterations += solve->iterations;
    LogStep& current = step();
    if (current.solves++ == 0) {
        current.firstResidual = solve->initialResidual;
    }
    current.lastResidual = solve->initialResidual;
    current.iterations += solve->iterations;
    if (loopIsClosed_ || region_ != loopRegion_) {
        countLoop(false);
        loopRegion_ = region_;
    }
    if (loop_.size() < longestLoop) {
        loop_.push_back(*solve);
    }
}

void LogParser::readOwnLine(std::string_view line) {
    const std::size_t colon = line.find(':');
    const std::string_view tag = line.substr(0, colon);
    const std::string_view text = trimmed(line.substr(colon + 1));
    if (tag == "vofcheck") {
        readSample(step().sample, text);
        watch(numberAfter(text, "maxU="));
    } else if (tag == "vofcheck-previous") {
        std::vector<LogStep>& history = summary_.history;
        if (stride_ == 1 && history.size() > 1) {
            readSample(history[history.size() - 2].sample, text);
        }
        watch(numberAfter(text, "maxU="));
    } else if (tag == "vofcheck-library") {
        addValues(summary_.library, text);
    } else if (tag == "vofcheck-advector") {
        summary_.advector = excerpt(text);
    } else if (tag == "vofcheck-seconds") {
        addValues(summary_.phaseSeconds, text);
    } else if (tag == "vofcheck-diagnostic") {
        addValues(summary_.diagnostics, text);
    } else if (tag == "vofcheck-checkpoint") {
        summary_.checkpoint = {std::string(text), lines_.offset(), earlierCpuSeconds_ + program_.cpuSeconds};
    } else if (tag == "vofcheck-warning" || (tag == "vofcheck-correction" && contains(text, " "))) {
        if (summary_.warnings.size() < mostWarnings) {
            summary_.warnings.push_back(excerpt(text, longestWarning));
        }
    } else if (tag == "vofcheck-correction" || tag == "vofcheck-flow") {
        summary_.cappedLoops += text == "capped" || text == "unconverged" ? 1 : 0;
        summary_.stagnated = summary_.stagnated || text == "stagnated";
        program_.stagnated = program_.stagnated || text == "stagnated";
        markBlownUp(text == "diverged");
    }
}

void LogParser::readTrouble(std::string_view line) {
    if (contains(line, "FOAM FATAL")) {
        // Each rank says the same, and their lines may come in any order.
        program_.messageLines = program_.message.empty() ? 3 : program_.messageLines;
        program_.fatal = true;
        summary_.isOpenFoam = true;
    } else if (contains(line, "sigFpe::sigHandler") ||
               (contains(line, "Floating point exception") && !contains(line, "trap") && !contains(line, "igFpe"))) {
        program_.trapped = true;
    } else if (contains(line, "sigSegv::sigHandler") || contains(line, "Segmentation fault")) {
        program_.message = program_.fatal ? program_.message : "segmentation fault";
        program_.fatal = true;
    } else if (line.starts_with("From ") || line.starts_with("FOAM ")) {
        program_.messageLines = program_.message.empty() ? program_.messageLines : 0;
    } else if (program_.messageLines > 0 && !contains(program_.message, excerpt(line, 200))) {
        --program_.messageLines;
        program_.message += (program_.message.empty() ? "" : " ") + excerpt(line, 200);
    }
}

void LogParser::watch(std::optional<double> value) {
    markBlownUp(value && !(std::abs(*value) < absurd));
}

void LogParser::markBlownUp(bool isSo) {
    if (isSo && !std::exchange(program_.blownUp, true) && !summary_.soundLoops && summary_.steps > fewestSoundSteps) {
        summary_.soundLoops = summary_.loops;
        summary_.soundLoops->finish();
    }
}

void LogParser::readLogKind(std::string_view line) {
    (line.starts_with("SIMPLE") ? hasSimple_ : hasPimple_) = true;
    summary_.isSteady = summary_.isSteady || line.starts_with("Flow time scale") ||
                        contains(line, "steady-state mode") || contains(line, "SIMPLE mode");
}

bool LogParser::looksSteady() const {
    if (hasSimple_ || contains(replaced(lowerCase(summary_.application), "pimple", ""), "simple")) {
        return countsInOnes_ || !hasCourantNumber_;
    }
    return summary_.steps > 2 && countsInOnes_ && !hasCourantNumber_ && !hasPimple_;
}

void LogParser::readTime(std::string_view line) {
    const std::string_view value = line.substr(line.find_first_of("=:") + 1);
    const std::optional<double> time = leadingNumber(value);
    const bool isIteration = contains(lowerCase(std::string(value)), "iter");
    if (time && isIteration && program_.steps > 0 && *time == latestTime_) {
        // A coupled solver repeats the time in each of its iterations.
        countLoop(false);
    } else if (const bool isClock = contains(value, ":"); time && (isIteration || !isClock)) {
        beginStep(*time);
    }
}

void LogParser::beginStep(double time) {
    countLoop(false);
    repeatedTimes_ += time <= latestTime_ ? 1 : 0;
    countsInOnes_ = countsInOnes_ && time == (latestTime_ < 0 ? std::floor(time) : latestTime_ + 1);
    latestTime_ = std::max(latestTime_, time);
    if (program_.ended || program_.fatal || program_.trapped) {
        // A restart whose banner is missing.
        std::string name = program_.name;
        closeProgram();
        program_.name = std::move(name);
    }
    if (program_.steps == 0 && sawSolverSteps_ && program_.name == summary_.application && !program_.isUtility) {
        summary_.latestLoops = LoopStatistics(options_.tolerance);
    }
    if (program_.steps++ == 0 && !sawSolver_) {
        // What came before was a utility's.
        summary_.steps = 0;
        summary_.history.clear();
    }
    std::vector<LogStep>& history = summary_.history;
    if (history.size() >= LogSummary::longestHistory) {
        stride_ *= 2;
        std::erase_if(history, [this](const LogStep& kept) { return (kept.number - 1) % stride_ != 0; });
    }
    stepIsKept_ = summary_.steps++ % stride_ == 0;
    if (stepIsKept_) {
        history.emplace_back();
    }
    step() = {};
    step().number = summary_.steps;
    step().time = time;
}

void LogParser::closeLoop() {
    loopIsClosed_ = true;
}

void LogParser::countLoop(bool isMarked) {
    if (!loop_.empty()) {
        summary_.loops.add(loop_, isMarked);
        if (loop_.size() > 1 && summary_.latestLoops.mostSolves == 1) {
            summary_.latestLoops = LoopStatistics(options_.tolerance);
        }
        summary_.latestLoops.add(loop_, isMarked);
        if (!loopRegion_.empty() &&
            (summary_.regions.size() < mostStatistics || summary_.regions.contains(loopRegion_))) {
            summary_.regions.try_emplace(loopRegion_, options_.tolerance).first->second.add(loop_, isMarked);
        }
    }
    loop_.clear();
    loopIsClosed_ = false;
}

void LogParser::adoptEnding() {
    summary_.ending = program_.ending();
    summary_.diverged = program_.blownUp;
    const bool stoppedOnIt = program_.stagnated && !program_.ended && program_.message.empty();
    summary_.message = stoppedOnIt ? "the correction stagnated" : program_.message;
    summary_.application = program_.name;
}

void LogParser::closeProgram() {
    countLoop(false);
    if (program_.solves || !sawSolver_ || (program_.name == summary_.application && !program_.isUtility)) {
        summary_.restarts += sawSolverSteps_ ? 1 : 0;
        earlierCpuSeconds_ += program_.cpuSeconds;
        adoptEnding();
    } else {
        // A utility after the solver: its "Time =" lines are no steps.
        summary_.steps -= program_.steps;
        while (!summary_.history.empty() && summary_.history.back().number > summary_.steps) {
            summary_.history.pop_back();
        }
    }
    sawSolver_ = sawSolver_ || program_.solves;
    sawSolverSteps_ = sawSolverSteps_ || (program_.solves && program_.steps > 0);
    stepIsKept_ = false;
    program_ = {};
}

LogSummary LogParser::finish() {
    summary_.lastLineIsCut = !trimmed(lines_.partial()).empty();
    lines_.flush([this](std::string_view line) {
        // A cut "vofcheck" line would give a wrong number, where any other gives at worst a low count.
        if (!withoutPrefixes(line).starts_with("vofcheck")) {
            readLine(line);
        }
    });
    summary_.overlongLines = lines_.skipped();
    closeProgram();
    summary_.loops.finish();
    summary_.latestLoops.finish();
    for (auto& [name, loops] : summary_.regions) {
        loops.finish();
    }
    if (banners_ > 1 && 3 * repeatedTimes_ > summary_.steps && summary_.steps > repeatedTimes_) {
        summary_.copies =
            std::lround(static_cast<double>(summary_.steps) / static_cast<double>(summary_.steps - repeatedTimes_));
    }
    summary_.isSteady = summary_.isSteady || looksSteady();
    summary_.lastLine = printable(summary_.lastLine);
    summary_.isOpenFoam = summary_.isOpenFoam || summary_.steps > 0;
    return std::move(summary_);
}

LogSummary parseLog(const fs::path& path, const LogOptions& options) {
    LogParser parser(options);
    std::string start;
    const bool whole = streamFile(path, [&](std::string_view bytes) {
        start = start.empty() ? bytes.substr(0, 2) : start;
        parser.feed(asUtf8(bytes, start));
    });
    LogSummary summary = parser.finish();
    summary.lastLineIsCut = summary.lastLineIsCut || !whole;
    return summary;
}

} // namespace vofcheck

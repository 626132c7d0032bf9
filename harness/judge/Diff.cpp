#include "judge/Diff.hpp"

#include "judge/References.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vofcheck {

namespace {

constexpr double errorFactor = 1.5;
constexpr double workFactor = 1.1;
constexpr long workSlack = 2;
constexpr double timeFactor = 1.25;
constexpr double timeSlack = 1;

std::map<std::string, const Run*> byId(const Results& results) {
    std::map<std::string, const Run*> runs;
    for (const Run& run : results.runs) {
        runs[run.spec.id()] = &run;
    }
    return runs;
}

class RunDiff {
public:
    RunDiff(const Run& before, const Run& after, std::vector<Change>& changes)
        : before_(before), after_(after), changes_(changes) {}

    void compare(bool sameProcessor) {
        const std::size_t earlier = changes_.size();
        if (before_.isCompleted() != after_.isCompleted()) {
            add("status", nameOf(before_.status), nameOf(after_.status), before_.isCompleted());
        } else if (after_.isCompleted()) {
            const Ceilings usual = References::shipped().ceilingsOf(after_.spec.caseName, after_.spec.mesh);
            const auto orUsual = [](double stored, double fallback) { return std::isnan(stored) ? fallback : stored; };
            if (after_.atRest) {
                compareError("velocity error", &Run::velocityError, orUsual(after_.velocityCeiling, usual.velocity));
                compareError("pressure-jump error", &Run::pressureJumpError,
                             orUsual(after_.pressureJumpCeiling, usual.pressureJump));
            }
            if (after_.steps < before_.steps) {
                add("steps", std::to_string(before_.steps), std::to_string(after_.steps), true);
            }
            compareWork("pressure solves", before_.pressureSolves, after_.pressureSolves);
            compareWork("linear iterations", before_.linearIterations, after_.linearIterations);
            if (sameProcessor && before_.ranks == after_.ranks) {
                compareTime();
            }
        }
        const bool statusTold = changes_.size() > earlier && changes_[earlier].quantity == "status";
        if (before_.verdict != after_.verdict && !statusTold) {
            compareVerdict();
        }
    }

private:
    void add(const char* quantity, const std::string& was, const std::string& is, bool isWorse,
             ChangeKind worse = ChangeKind::regression) {
        changes_.push_back({after_.spec.id(), quantity, was, is, isWorse ? worse : ChangeKind::improvement});
    }

    void compareVerdict() {
        const bool isWorse = after_.verdict == Verdict::fail || before_.verdict == Verdict::pass;
        add("verdict", nameOf(before_.verdict), nameOf(after_.verdict), isWorse,
            after_.verdict == Verdict::unjudged ? ChangeKind::warning : ChangeKind::regression);
    }

    void compareError(const char* name, double Run::*error, double ceiling) {
        const auto isWorse = [&](double a, double b) {
            return !(a <= ceiling) && !std::isnan(b) && (b <= ceiling || !(a <= errorFactor * b));
        };
        const double was = before_.*error;
        const double is = after_.*error;
        if (isWorse(is, was) || isWorse(was, is)) {
            add(name, fmt::format("{:.3g}", was), fmt::format("{:.3g}", is), isWorse(is, was));
        }
    }

    void compareWork(const char* name, long was, long is) {
        const auto isMore = [](long a, long b) {
            return a > b + workSlack && static_cast<double>(a) > workFactor * static_cast<double>(b);
        };
        if (isMore(is, was) || isMore(was, is)) {
            add(name, std::to_string(was), std::to_string(is), is > was);
        }
    }

    void compareTime() {
        if (after_.cpuSeconds > timeFactor * before_.cpuSeconds && after_.cpuSeconds > before_.cpuSeconds + timeSlack) {
            add("CPU time", fmt::format("{:.1f} s", before_.cpuSeconds), fmt::format("{:.1f} s", after_.cpuSeconds),
                true, ChangeKind::warning);
        }
    }

    const Run& before_;
    const Run& after_;
    std::vector<Change>& changes_;
};

} // namespace

std::vector<Change> changesBetween(const Results& before, const Results& after) {
    const Json processor = after.environment.value("processor", Json());
    const bool sameProcessor = !processor.is_null() && processor == before.environment.value("processor", Json());
    const std::map<std::string, const Run*> earlier = byId(before);
    const std::map<std::string, const Run*> later = byId(after);
    std::vector<Change> changes;
    for (const auto& [id, run] : earlier) {
        if (later.contains(id)) {
            RunDiff(*run, *later.at(id), changes).compare(sameProcessor);
        } else {
            changes.push_back({id, "presence", nameOf(run->verdict), "not run",
                               after.complete ? ChangeKind::warning : ChangeKind::regression});
        }
    }
    for (const auto& [id, run] : later) {
        if (!earlier.contains(id) && run->verdict == Verdict::fail) {
            changes.push_back({id, "verdict", "not run", nameOf(run->verdict), ChangeKind::regression});
        }
    }
    return changes;
}

std::size_t commonRuns(const Results& before, const Results& after) {
    const std::map<std::string, const Run*> earlier = byId(before);
    return std::ranges::count_if(after.runs, [&](const Run& run) { return earlier.contains(run.spec.id()); });
}

} // namespace vofcheck

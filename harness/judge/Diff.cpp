#include "judge/Diff.hpp"

#include "core/support/Errors.hpp"
#include "judge/Motion.hpp"
#include "judge/References.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace vofcheck {

namespace {

constexpr double errorFactor = 1.5;
constexpr double workFactor = 1.1;
constexpr double workSlack = 2;
constexpr double timeFactor = 1.25;
constexpr double timeSlack = 1;

/// Of a moving fluid's history or a benchmark's number, which have no better or worse side.
constexpr double motionShare = 1e-3;

/// The largest speed is that of one cell, most often in the air, and round-off moves it far more than any integral.
constexpr double speedShare = 0.05;

using Measures = std::map<std::string, double>;

bool isMotion(const std::string& history) {
    return !isOneOf(history, {"time", "pressure_solves", "linear_iterations", "pressure_jump_error"}) &&
           !history.ends_with("flow_error");
}

double shareFor(const std::string& name) {
    return contains(name, "velocity_error") || contains(name, "slip") || name == "jump" ? speedShare : motionShare;
}

/// A centre of mass moves by a small part of its value, so a history counts from its start.
Series departures(Series values, double start) {
    for (double& value : values) {
        value -= start;
    }
    return values;
}

double startOf(const std::string& name, const Series& values) {
    const auto first = std::ranges::find_if(values, [](double value) { return !std::isnan(value); });
    const bool isPosition = isOneOf(name, {"centroid", "height"}) && std::ranges::any_of(values, [&](double value) {
                                return std::abs(value - *first) > 1e-4 * std::abs(*first);
                            });
    return isPosition ? *first : 0;
}

/// All the single numbers of a run that can drift.
Measures measuresOf(const Run& run) {
    Measures measures = run.quantities;
    measures["pressure solves"] = static_cast<double>(run.pressureSolves);
    measures["linear iterations"] = static_cast<double>(run.linearIterations);
    if (run.atRest) {
        measures["velocity error"] = run.velocityError;
        measures["pressure-jump error"] = run.pressureJumpError;
        measures["velocity error at its peak"] = run.peakOf("velocity_error", run.velocityError);
        measures["pressure-jump error at its peak"] = run.peakOf("pressure_jump_error", run.pressureJumpError);
    } else {
        measures["peak kinetic energy"] = run.peakOf("kinetic_energy", 0);
    }
    measures["volume change"] = run.volumeChange;
    measures["bounds violation"] = run.boundsViolation;
    measures["cells"] = static_cast<double>(run.cells);
    measures["time step"] = run.deltaT;
    measures["exact pressure jump"] = run.exactPressureJump;
    measures["global angle"] = run.nonorthGlobal;
    measures["local angle"] = run.nonorthLocal;
    return measures;
}

class RunDiff {
public:
    RunDiff(const Run& before, Run& after, std::vector<Change>& changes)
        : before_(before), after_(after), changes_(changes), earlier_(changes.size()) {}

    void compare(bool sameProcessor) {
        after_.anchor.clear();
        if (before_.isCompleted() != after_.isCompleted()) {
            add("status", nameOf(before_.status), nameOf(after_.status), before_.isCompleted());
            return;
        }
        if (after_.isCompleted()) {
            if (after_.steps < before_.steps) {
                add("steps", std::to_string(before_.steps), std::to_string(after_.steps), true);
            }
            compareMeasures(measuresOf(before_), "");
            compareHistories();
            if (changes_.size() == earlier_) {
                compareMeasures(before_.anchor, ", by slow drift");
            }
            if (changes_.size() == earlier_) {
                after_.anchor = before_.anchor.empty() ? measuresOf(before_) : before_.anchor;
            }
            if (sameProcessor && before_.ranks == after_.ranks) {
                compareTime();
            }
        }
        if (before_.verdict != after_.verdict) {
            compareVerdict();
        }
    }

private:
    void add(const std::string& quantity, const std::string& was, const std::string& is, bool hasWorsened,
             ChangeKind worse = ChangeKind::regression) {
        changes_.push_back({after_.spec.id(), quantity, was, is, hasWorsened ? worse : ChangeKind::improvement});
    }

    /// Under this, a measure is noise. NaN for one that has no such floor.
    double floorOf(const std::string& name) const {
        const References& references = References::shipped();
        const Ceilings usual = references.ceilingsOf(after_.spec.caseName, after_.spec.mesh);
        const auto orElse = [](double stored, double fallback) {
            return !std::isnan(stored) ? stored : std::fmax(fallback, 0);
        };
        if (name.ends_with(" at its peak")) {
            const bool isVelocity = name.starts_with("velocity error");
            return orElse(isVelocity ? after_.peakVelocityCeiling : after_.peakPressureJumpCeiling,
                          floorOf(isVelocity ? "velocity error" : "pressure-jump error"));
        }
        return name.starts_with("velocity error")        ? orElse(after_.velocityCeiling, usual.velocity)
               : name.starts_with("pressure-jump error") ? orElse(after_.pressureJumpCeiling, usual.pressureJump)
               : isOneOf(name, {"volume change", "bounds violation", "bounds_violation"}) ||
                       name.ends_with("flow_error")
                   ? references.tolerances.at("volume_change").get<double>()
                   : missing;
    }

    /// Whether `a` is worse than `b` beyond noise. A measure without a better side is so both ways.
    bool isWorse(const std::string& name, double a, double b) const {
        if (isOneOf(name, {"pressure solves", "linear iterations"})) {
            return a > b + workSlack && a > workFactor * b;
        }
        if (const double floor = floorOf(name); !std::isnan(floor)) {
            return !(a <= floor) && !std::isnan(b) && (b <= floor || !(a <= errorFactor * b));
        }
        const double slack = name.ends_with("angle") ? 1e-3 : 0;
        return !(std::abs(a - b) <= slack + shareFor(name) * std::abs(b));
    }

    void compareMeasures(const Measures& earlier, const char* remark) {
        const Measures later = measuresOf(after_);
        for (const auto& [name, was] : earlier) {
            const double is = later.contains(name) ? later.at(name) : missing;
            const bool isToldAlready =
                name.ends_with(" at its peak") &&
                std::ranges::any_of(std::span(changes_).subspan(earlier_),
                                    [last = name.substr(0, name.find(" at"))](const Change& each) {
                                        return each.quantity.starts_with(last);
                                    });
            if (!std::isnan(was) && !isToldAlready && (isWorse(name, is, was) || isWorse(name, was, is))) {
                const auto text = [](double value) {
                    return value == std::floor(value) && value < 1e15 ? fmt::format("{:.0f}", value)
                                                                      : fmt::format("{:.5g}", value);
                };
                add(name + remark, text(was), text(is), isWorse(name, is, was));
            }
        }
    }

    void compareHistories() {
        for (const auto& [name, was] : before_.history) {
            if (after_.atRest || !isMotion(name)) {
                continue;
            }
            const Series& is = after_.series(name);
            const double start = startOf(name, was);
            const double difference = relativeDifference(departures(is, start), departures(was, start));
            const bool isEmpty = std::ranges::none_of(was, [](double value) { return std::abs(value) > 0; });
            if (!isEmpty && !(difference <= shareFor(name))) {
                add("history of " + name, "-",
                    std::isnan(difference) ? "not measured" : fmt::format("differs by {:.2g}%", 100 * difference),
                    true);
            }
        }
    }

    void compareVerdict() {
        const bool hasFallen = after_.verdict == Verdict::fail || before_.verdict == Verdict::pass;
        add("verdict", nameOf(before_.verdict), nameOf(after_.verdict), hasFallen,
            after_.verdict == Verdict::unjudged ? ChangeKind::warning : ChangeKind::regression);
    }

    void compareTime() {
        if (after_.cpuSeconds > timeFactor * before_.cpuSeconds && after_.cpuSeconds > before_.cpuSeconds + timeSlack) {
            add("CPU time", fmt::format("{:.1f} s", before_.cpuSeconds), fmt::format("{:.1f} s", after_.cpuSeconds),
                true, ChangeKind::warning);
        }
    }

    const Run& before_;
    Run& after_;
    std::vector<Change>& changes_;
    std::size_t earlier_; ///< How many of those are other runs'.
};

/// `reproduce` took the default advection where OpenFOAM has no plicRDF, so a stored baseline may have that id.
std::string withoutReconstruction(const std::string& id) {
    return replaced(id, "_plicRDF", "");
}

/// A stored run without a depth has the kinetic energy of its one layer of cells.
Run withDepthOf(const Run& later, Run stored) {
    if (std::isnan(stored.depth) && later.depth > 0 && stored.history.contains("kinetic_energy")) {
        for (double& energy : stored.history["kinetic_energy"]) {
            energy /= later.depth;
        }
        if (stored.anchor.contains("peak kinetic energy")) {
            stored.anchor["peak kinetic energy"] /= later.depth;
        }
    }
    return stored;
}

std::string factOf(const Results& results, const char* key) {
    return plainText(results.environment.value(key, Json("")));
}

std::string processorOf(const Run& run, const Results& results) {
    return run.processor.empty() ? factOf(results, "processor") : run.processor;
}

} // namespace

void compareWithBaseline(const Results& before, Results& after) {
    std::vector<Change> changes;
    if (!after.complete) {
        changes.push_back({"all", "campaign", "-", "not complete", ChangeKind::regression});
    }
    if (factOf(before, "openfoam") != factOf(after, "openfoam")) {
        changes.push_back(
            {"all", "OpenFOAM version", factOf(before, "openfoam"), factOf(after, "openfoam"), ChangeKind::warning});
    }
    RunsById earlier = before.byId();
    const RunsById later = after.byId();
    for (Run& run : after.runs) {
        const std::string id = run.spec.id();
        const bool keepsId = earlier.contains(id) || later.contains(withoutReconstruction(id));
        const auto twin = earlier.extract(keepsId ? id : withoutReconstruction(id));
        if (twin.empty()) {
            changes.push_back(
                {id, run.verdict == Verdict::fail ? "verdict" : "presence", "not run", nameOf(run.verdict),
                 run.verdict == Verdict::fail || after.strict ? ChangeKind::regression : ChangeKind::warning});
            continue;
        }
        const Run old = withDepthOf(run, *twin.mapped());
        if (after.strict && !old.isCompleted() && run.isCompleted()) {
            changes.push_back({id, "presence", nameOf(old.status), nameOf(run.verdict), ChangeKind::regression});
            continue;
        }
        if (old.spec.advection != run.spec.advection) {
            changes.push_back({id, "advection", old.spec.advection, run.spec.advection, ChangeKind::warning});
        }
        RunDiff(old, run, changes)
            .compare(!processorOf(run, after).empty() && processorOf(run, after) == processorOf(old, before));
    }
    for (const auto& [id, run] : earlier) {
        changes.push_back({id, "presence", nameOf(run->verdict), "not run",
                           after.complete ? ChangeKind::warning : ChangeKind::regression});
    }
    std::ranges::stable_sort(changes, {}, &Change::kind);
    after.changes = std::move(changes);
}

const Run* twinIn(const RunsById& baseline, const std::string& id) {
    const auto twin = baseline.find(baseline.contains(id) ? id : withoutReconstruction(id));
    return twin == baseline.end() ? nullptr : twin->second;
}

bool canCompare(const RunsById& baseline, const std::string& id) {
    const Run* run = twinIn(baseline, id);
    return run != nullptr && run->isCompleted();
}

} // namespace vofcheck

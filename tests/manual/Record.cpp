// Whether the record of the paper's runs still stands, and how its parts are joined.

#include "tests/manual/Manual.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace vofcheck {

namespace {

double medianOf(Series values) {
    std::ranges::sort(values);
    return values.at(values.size() / 2);
}

} // namespace

// Round-off differs between processors, and noise amplifies it. So only the level of noise repeats, and not its steps.
std::string departureFromRecord(const Run& recorded, const Run& again) {
    constexpr double signalShare = 0.01;
    constexpr double solvesShare = 0.1;
    constexpr double noiseFactor = 3;
    const auto steps = static_cast<std::ptrdiff_t>(std::min(recorded.steps, again.steps));
    if (!recorded.isCompleted() || !again.isCompleted()) {
        return "a run did not complete";
    }
    const auto shared = [steps](const Run& run, const char* name) {
        return Series(run.series(name).begin(), run.series(name).begin() + steps);
    };
    const Series was = shared(recorded, "velocity_error");
    const Series is = shared(again, "velocity_error");
    for (std::size_t step = 0; step < was.size(); ++step) {
        if (!(std::abs(is[step] - was[step]) <= signalShare * was[step] + recorded.peakVelocityCeiling)) {
            return fmt::format("the speed in step {} is {:g} m/s, and was {:g}", step + 1, is[step], was[step]);
        }
    }
    if (!(std::abs(std::log(medianOf(is) / medianOf(was))) <= std::log(noiseFactor))) {
        return fmt::format("the median speed is {:g} m/s, and was {:g}", medianOf(is), medianOf(was));
    }
    const auto solvesOf = [&](const Run& run) {
        const Series solves = shared(run, "pressure_solves");
        return std::reduce(solves.begin(), solves.end());
    };
    return std::abs(solvesOf(again) / solvesOf(recorded) - 1) <= solvesShare
               ? ""
               : fmt::format("there are {} solves, and were {}", solvesOf(again), solvesOf(recorded));
}

Results joinedRecord(Results record, const Results& part) {
    bool overlaps = false;
    bool hasGrown = false;
    for (const Run& run : part.runs) {
        const Run* earlier = record.find(run.spec.id());
        if (earlier == nullptr) {
            record.runs.push_back(run);
            std::erase(record.notRun, run.spec.id());
            hasGrown = true;
        } else if (const std::string departure = departureFromRecord(*earlier, run); !departure.empty()) {
            throw std::runtime_error(
                fmt::format("in {}, {}. Delete the record to start anew", run.spec.id(), departure));
        }
        overlaps = overlaps || earlier != nullptr;
    }
    if (!overlaps) {
        throw std::runtime_error("the new part must repeat a run of the record, to show that it still stands");
    }
    Json& commits = record.environment["commit"];
    if (const std::string commit = part.environment.at("commit"); hasGrown && !contains(plainText(commits), commit)) {
        commits = plainText(commits) + ", " + commit;
    }
    // The report lists the runs in this order, which must not show how they were split into parts.
    std::ranges::sort(record.runs, {}, [](const Run& run) {
        const RunSpec& spec = run.spec;
        return std::tuple(spec.resolution, spec.caseName, spec.mesh, spec.advection == "MULES", spec.gradient,
                          spec.fixedSolves());
    });
    return record;
}

} // namespace vofcheck

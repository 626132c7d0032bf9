#include "judge/Comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

using Repeats = std::vector<const Run*>;

Series sortedTimes(const Repeats& repeats, const std::function<double(const Run&)>& seconds) {
    Series times;
    for (const Run* run : repeats) {
        if (std::isfinite(seconds(*run))) {
            times.push_back(seconds(*run));
        }
    }
    std::sort(times.begin(), times.end());
    return times.empty() ? Series{missing} : times;
}

double median(const Series& sorted) {
    return 0.5 * (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]);
}

/// For a moving fluid, the departure from the tightly converged run.
double errorOf(const Run& run) {
    const auto difference =
        std::ranges::find_if(run.checks, [](const Check& check) { return check.name.starts_with("difference in"); });
    return run.atRest ? run.velocityError : difference == run.checks.end() ? missing : difference->measured;
}

SchemeInCase measure(const Repeats& repeats) {
    const Run& run = *repeats.front();
    const Series cpu = sortedTimes(repeats, &Run::cpuSeconds);
    const Series loop = sortedTimes(repeats, &Run::pressureLoopSeconds);
    SchemeInCase row;
    row.caseLabel = run.spec.label({"scheme", "repeat"});
    row.scheme = run.spec.scheme;
    row.status = run.status;
    row.balanced = std::ranges::all_of(repeats, [](const Run* each) { return each->verdict == Verdict::pass; });
    row.error = errorOf(run);
    row.pressureSolves = run.pressureSolves;
    row.linearIterations = run.linearIterations;
    row.cpuSeconds = median(cpu);
    row.cpuSpread = (cpu.back() - cpu.front()) / median(cpu);
    row.pressureLoopSeconds = median(loop);
    row.pressureLoopSpread = (loop.back() - loop.front()) / median(loop);
    row.repeats = std::ssize(repeats);
    row.convergenceRate = run.convergenceRate;
    return row;
}

std::map<std::string, double> costsOf(const SchemeInCase& row) {
    return {{"pressure_solves", row.pressureSolves},
            {"linear_iterations", row.linearIterations},
            {"cpu_seconds", row.cpuSeconds},
            {"pressure_loop_seconds", row.pressureLoopSeconds}};
}

/// Counts repeat exactly. A time is uncertain by its repeats' range, by more where they are too few to show one, and
/// by the scheduler's tick: ten times that where both schemes did the same work, and so only the clock tells them
/// apart.
double noiseOf(const SchemeInCase& row, const SchemeInCase& baseline, const SchemeComparison& request) {
    const std::string& cost = request.cost;
    if (!cost.ends_with("seconds")) {
        return 0;
    }
    const auto spread = [&](const SchemeInCase& each) {
        return std::max(cost == "cpu_seconds" ? each.cpuSpread : each.pressureLoopSpread, each.repeats < 3 ? 0.15 : 0);
    };
    const auto isSame = [&](const char* count) {
        return std::abs(std::log(row.ratio(count))) <= std::log1p(request.margin);
    };
    const double tick = isSame("linear_iterations") && isSame("pressure_solves") ? 0.1 : 0.01;
    return spread(row) + spread(baseline) + tick / std::min(costsOf(row).at(cost), costsOf(baseline).at(cost));
}

/// Whether the run, or the one that it is compared with, was left out.
bool isOutstanding(const Repeats& repeats) {
    return std::ranges::any_of(repeats.front()->checks, [](const Check& check) { return check.note == Check::notRun; });
}

Standing outcomeOf(const SchemeStanding& row, bool baselineIsBalanced, const SchemeComparison& request) {
    const double ratio = row.ratio(request.cost);
    const double margin = 1 + std::fmax(request.margin, row.noise);
    if (row.scheme == request.baseline) {
        return Standing::baseline;
    }
    if (!row.balanced) {
        return Standing::losesUnbalanced;
    }
    if (!baselineIsBalanced) {
        return Standing::winsBalanced;
    }
    if (ratio * margin < 1) {
        return Standing::winsCheaper;
    }
    return ratio > margin ? Standing::losesDearer : Standing::ties;
}

/// Balanced if it is so in every case. Its ratios are geometric means over the cases.
SchemeStanding overallOf(const std::string& scheme, std::vector<SchemeInCase> rows) {
    std::erase_if(rows, [&](const SchemeInCase& row) { return row.scheme != scheme; });
    SchemeStanding overall;
    overall.scheme = scheme;
    overall.balanced = !rows.empty() && std::ranges::all_of(rows, &SchemeInCase::balanced);
    for (const SchemeInCase& row : rows) {
        overall.noise = std::hypot(overall.noise, row.noise / static_cast<double>(rows.size()));
    }
    for (const auto& [cost, unused] : costsOf({})) {
        double logSum = 0;
        for (const SchemeInCase& row : rows) {
            logSum += std::log(row.ratio(cost));
        }
        overall.ratios[cost] = std::exp(logSum / static_cast<double>(rows.size()));
    }
    return overall;
}

} // namespace

SchemeComparison compareSchemes(const std::vector<Run>& runs, SchemeComparison comparison) {
    // Times that were not measured, or not on one kind of processor, cannot decide.
    const auto isTimed = [&](const Run& run) {
        const double seconds = comparison.cost == "cpu_seconds" ? run.cpuSeconds : run.pressureLoopSeconds();
        return !run.isCompleted() || (!std::isnan(seconds) && run.processor == runs.front().processor);
    };
    if (comparison.cost.ends_with("seconds") && !std::ranges::all_of(runs, isTimed)) {
        comparison.cost = "linear_iterations";
    }

    std::map<std::string, std::map<std::string, Repeats>> cases;
    for (const Run& run : runs) {
        if (run.spec[keys::tolerance] != comparison.referenceTolerance) {
            cases[run.spec.label({"scheme", "repeat"})][run.spec.scheme].push_back(&run);
        }
    }
    for (const auto& [name, schemes] : cases) {
        if (!schemes.contains(comparison.baseline) || isOutstanding(schemes.at(comparison.baseline))) {
            continue;
        }
        const SchemeInCase baseline = measure(schemes.at(comparison.baseline));
        for (const std::string& scheme : comparison.schemes) {
            if (!schemes.contains(scheme)) {
                continue;
            }
            SchemeInCase row = measure(schemes.at(scheme));
            const bool comparable = row.status == Status::completed && baseline.status == Status::completed;
            row.ratios["error"] = row.error / baseline.error;
            for (const auto& [cost, value] : costsOf(row)) {
                const double base = costsOf(baseline).at(cost);
                row.ratios[cost] = !comparable ? missing : value == base ? 1 : value / base;
            }
            row.noise = scheme == comparison.baseline ? 0 : noiseOf(row, baseline, comparison);
            row.outcome = outcomeOf(row, baseline.balanced, comparison);
            comparison.rows.push_back(row);
        }
    }
    Words losers;
    const bool baselineIsBalanced = overallOf(comparison.baseline, comparison.rows).balanced;
    for (const std::string& scheme : comparison.schemes) {
        SchemeStanding overall = overallOf(scheme, comparison.rows);
        const bool wasRun = std::ranges::count(comparison.rows, scheme, &SchemeInCase::scheme) > 0;
        overall.outcome = wasRun ? outcomeOf(overall, baselineIsBalanced, comparison) : Standing::notRun;
        if (overall.loses()) {
            losers.push_back(fmt::format("{} {}", scheme, nameOf(overall.outcome)));
        }
        comparison.overall.push_back(overall);
    }
    comparison.failure = comparison.failIfWorse ? joined(losers, "; ") : "";
    return comparison;
}

} // namespace vofcheck

#include "judge/Comparison.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

using Repeats = std::vector<const Run*>;

const Words costs{"pressure_solves", "linear_iterations", "cpu_seconds", "pressure_loop_seconds"};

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

Json measure(const Repeats& repeats) {
    const Run& run = *repeats.front();
    const Series cpu = sortedTimes(repeats, &Run::cpuSeconds);
    const Series loop = sortedTimes(repeats, &Run::pressureLoopSeconds);
    const auto passed = [](const Run* each) { return each->verdict == verdict::pass; };
    return {{"case", run.spec.label({"scheme", "repeat"})},
            {"scheme", run.spec.scheme},
            {"status", run.status},
            {"balanced", std::all_of(repeats.begin(), repeats.end(), passed)},
            {"error", errorOf(run)},
            {"pressure_solves", run.pressureSolves},
            {"linear_iterations", run.linearIterations},
            {"cpu_seconds", median(cpu)},
            {"cpu_spread", (cpu.back() - cpu.front()) / median(cpu)},
            {"pressure_loop_seconds", median(loop)},
            {"pressure_loop_spread", (loop.back() - loop.front()) / median(loop)},
            {"repeats", repeats.size()},
            {"convergence_rate", run.convergenceRate}};
}

std::string outcomeOf(const Json& row, bool baselineIsBalanced, const Json& request) {
    const double ratio = numberIn(row.at("ratios"), request.at("cost"));
    const double margin = 1 + request.at("margin").get<double>();
    if (row.at("scheme") == request.at("baseline")) {
        return "baseline";
    }
    if (row.at("balanced") == false) {
        return "loses: not balanced";
    }
    if (!baselineIsBalanced) {
        return "wins: only it is balanced";
    }
    if (ratio * margin < 1) {
        return "wins: cheaper";
    }
    return ratio <= margin ? "ties" : "loses: dearer";
}

/// Balanced if it is so in every case. Its ratios are geometric means over the cases.
Json overallOf(const std::string& scheme, const Json& rows) {
    Json overall{{"scheme", scheme}, {"balanced", true}, {"ratios", Json::object()}};
    for (const std::string& cost : costs) {
        double logSum = 0;
        int cases = 0;
        for (const Json& row : rows) {
            if (row.at("scheme") != scheme) {
                continue;
            }
            overall["balanced"] = overall["balanced"] == true && row.at("balanced") == true;
            logSum += std::log(numberIn(row.at("ratios"), cost));
            ++cases;
        }
        overall["ratios"][cost] = cases > 0 ? std::exp(logSum / cases) : missing;
        overall["balanced"] = overall["balanced"] == true && cases > 0;
    }
    return overall;
}

} // namespace

Json compareSchemes(const std::vector<Run>& runs, const Json& request) {
    std::map<std::string, std::map<std::string, Repeats>> cases;
    for (const Run& run : runs) {
        if (run.spec.setting("tolerance", Json()) != request.at("reference_tolerance")) {
            cases[run.spec.label({"scheme", "repeat"})][run.spec.scheme].push_back(&run);
        }
    }
    Json result = request;
    Json rows = Json::array();
    for (const auto& [name, schemes] : cases) {
        if (!schemes.contains(request.at("baseline"))) {
            continue;
        }
        const Json baseline = measure(schemes.at(request.at("baseline")));
        for (const std::string scheme : request.at("schemes")) {
            if (!schemes.contains(scheme)) {
                continue;
            }
            Json row = measure(schemes.at(scheme));
            const bool comparable = row["status"] == "completed" && baseline["status"] == "completed";
            row["ratios"]["error"] = numberIn(row, "error") / numberIn(baseline, "error");
            for (const std::string& cost : costs) {
                const bool equal = row[cost] == baseline[cost];
                row["ratios"][cost] = !comparable ? missing
                                      : equal     ? 1
                                                  : numberIn(row, cost) / numberIn(baseline, cost);
            }
            row["outcome"] = outcomeOf(row, baseline["balanced"], request);
            rows.push_back(row);
        }
    }
    Words losers;
    const bool baselineIsBalanced = overallOf(request.at("baseline"), rows)["balanced"];
    for (const std::string scheme : request.at("schemes")) {
        Json overall = overallOf(scheme, rows);
        const std::string outcome = outcomeOf(overall, baselineIsBalanced, request);
        if (outcome.starts_with("loses")) {
            losers.push_back(fmt::format("{} {}", scheme, outcome));
        }
        overall["outcome"] = outcome;
        result["overall"].push_back(overall);
    }
    result["rows"] = rows;
    result["failure"] = request.at("fail_if_worse") ? joined(losers, "; ") : "";
    return result;
}

} // namespace vofcheck

// Times the real solver by its own stopwatches, which leave out start-up and writing. Times are per step.
#include "plan/Suite.hpp"
#include "run/Runner.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

namespace vofcheck {
namespace {

/// Reports the time of `phase`, or of all phases if it is empty, and each phase as a counter.
void timeSolver(benchmark::State& state, const Json& entry, const std::string& phase) {
    static const TemporaryFolder out;
    const Job job = expandSuite({{"matrix", entry}}, ".", "benchmark").jobs.at(0);
    for ([[maybe_unused]] const auto iteration : state) {
        const Run run = performRun(job, {out.path(), 0, {}, true}, [](long /*step*/) {});
        if (!run.isCompleted()) {
            state.SkipWithError(run.cause.c_str());
            break;
        }
        const double steps = job.spec.steps;
        double total = 0;
        for (const auto& [name, seconds] : run.phaseSeconds) {
            state.counters[name + "_ms"] = 1000 * seconds / steps;
            total += phase.empty() || phase == name ? seconds : 0;
        }
        state.counters["linear_iterations"] = static_cast<double>(run.linearIterations) / steps;
        state.SetIterationTime(total / steps);
    }
}

void enter(const std::string& phase, const char* caseName, const char* mesh, int resolution, const char* scheme,
           int steps) {
    const Json entry{
        {"case", caseName}, {"mesh", mesh}, {"resolution", resolution}, {"scheme", scheme}, {"steps", steps}};
    const std::string name = fmt::format("{}/{}/{}/{}", phase.empty() ? "step" : phase, caseName, mesh, scheme);
    benchmark::RegisterBenchmark(name.c_str(), timeSolver, entry, phase)
        ->UseManualTime()
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
}

[[maybe_unused]] const bool entered = [] {
    for (const char* caseName : {"droplet", "column"}) {
        for (const char* mesh : {"blockMesh", "perturbMesh", "polyDual"}) {
            enter("", caseName, mesh, 30, "residual", 50);
        }
    }
    for (const char* scheme : {"fixed:1", "fixed:10", "residual", "inexact", "anderson", "krylov", "auto"}) {
        enter("pressure_loop", "column", "perturbMesh", 30, scheme, 1);
        enter("pressure_loop", "wave", "perturbMesh", 64, scheme, 25);
    }
    return true;
}();

} // namespace
} // namespace vofcheck

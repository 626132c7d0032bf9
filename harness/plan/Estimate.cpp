#include "plan/Estimate.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"

#include <cmath>

namespace vofcheck {

namespace {

constexpr double programBytes = 120e6;

const std::vector<Run>& recordedRuns() {
    const fs::path file = Installation::data("reference-data/recorded.json");
    static const std::vector<Run> runs = fs::exists(file) ? readResults(file).runs : std::vector<Run>();
    return runs;
}

double secondsPerCellAndStep(const RunSpec& spec) {
    const auto likeness = [&](const Run& run) {
        const RunSpec& other = run.spec;
        const bool sameMesh = other.mesh == MeshRecipes::named(spec.mesh).costsLike;
        return std::tuple(run.isCompleted(), other.caseName == spec.caseName, sameMesh, other.gradient == spec.gradient,
                          other.advection == spec.advection, other.scheme == spec.scheme,
                          -std::abs(other.resolution - spec.resolution));
    };
    const auto nearest = std::ranges::max_element(recordedRuns(), {}, likeness);
    return nearest == recordedRuns().end() || std::isnan(nearest->cpuSeconds)
               ? 3e-6
               : nearest->cpuSeconds / static_cast<double>(nearest->cells * nearest->steps);
}

} // namespace

double meshingBytes(const MeshSpec& mesh) {
    return programBytes + mesh.cellEstimate() * mesh.recipe().meshingBytesPerCell;
}

Estimate estimateOf(const Job& job) {
    constexpr double setUpSteps = 15;

    const double cells = job.mesh().cellEstimate();
    const Driver& driver = *job.solver.driver;
    const bool isGeneral = job.spec.settings.contains("operators") || job.spec.gradient != "gauss";
    // The recorded runs are at rest, with `fast`. In motion the linear solver does most of the work.
    const bool isFast = job.spec.setting("linear_solver", Json()) == "fast";
    const double slowdown = job.definition.isAtRest() ? (isFast ? 1 : 2) : (isFast ? 3 : 12);
    return {(secondsPerCellAndStep(job.spec) * slowdown + driver.extraSeconds) * cells * (job.spec.steps + setUpSteps),
            programBytes * job.ranks +
                cells * job.recipe().bytesPerCell * std::max(driver.memoryFactor, isGeneral ? 1.5 : 1),
            meshingBytes(job.mesh())};
}

} // namespace vofcheck

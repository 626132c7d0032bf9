#include "plan/Estimate.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"

#include <cmath>

namespace vofcheck {

namespace {

// Measured at N = 30 and 90, and rounded up.
constexpr double programBytes = 120e6;
constexpr double bytesPerHexahedron = 2000;
constexpr double bytesPerPolyhedron = 4200;
constexpr double dualisingBytesPerCell = 6000;

const std::vector<Run>& recordedRuns() {
    const fs::path file = Installation::data("reference-data/recorded.json");
    static const std::vector<Run> runs = fs::exists(file) ? readResults(file).runs : std::vector<Run>();
    return runs;
}

double secondsPerCellAndStep(const RunSpec& spec) {
    const auto likeness = [&](const Run& run) {
        const RunSpec& other = run.spec;
        const bool sameMesh = other.mesh == spec.mesh ||
                              (other.mesh == "perturbMesh" && spec.mesh != "blockMesh" && spec.mesh != "polyDual");
        return std::tuple(run.isCompleted(), other.caseName == spec.caseName, sameMesh, other.gradient == spec.gradient,
                          other.advection == spec.advection, other.scheme == spec.scheme,
                          -std::abs(other.resolution - spec.resolution));
    };
    const auto nearest = std::ranges::max_element(recordedRuns(), {}, likeness);
    return nearest == recordedRuns().end() ? 3e-6
                                           : nearest->cpuSeconds / static_cast<double>(nearest->cells * nearest->steps);
}

} // namespace

double meshingBytes(const MeshSpec& mesh) {
    return programBytes + mesh.cellEstimate() * (mesh.type == "polyDual" ? dualisingBytesPerCell : bytesPerHexahedron);
}

Estimate estimateOf(const Job& job) {
    constexpr double setUpSteps = 15;

    const double cells = job.mesh().cellEstimate();
    const bool isDual = job.spec.mesh == "polyDual";
    const bool isGeneral = job.solver.stock || job.spec.settings.contains("operators") || job.spec.gradient != "gauss";
    const double slowdown = (job.solver.stock ? 4 : 1) * (job.definition.isAtRest() ? 1 : 4);
    return {secondsPerCellAndStep(job.spec) * slowdown * cells * (job.spec.steps + setUpSteps),
            programBytes * job.ranks +
                cells * (isDual ? bytesPerPolyhedron : bytesPerHexahedron) * (isGeneral ? 1.5 : 1),
            meshingBytes(job.mesh())};
}

} // namespace vofcheck

#include "plan/Estimate.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"

#include <cmath>

namespace vofcheck {

namespace {

constexpr double programBytes = 120e6;

/// What one of the recorded runs took.
struct Cost {
    RunSpec spec;
    double secondsPerCellAndStep = 0;
};

std::vector<Cost> readCosts() {
    const fs::path file = Installation::data("reference-data/costs.json");
    std::vector<Cost> costs;
    for (const Json& cost : fs::exists(file) ? readJson(file, megabyte) : Json::array()) {
        costs.push_back({specFrom(cost, file.string()), cost.at("seconds_per_cell_and_step").get<double>()});
    }
    return costs;
}

double secondsPerCellAndStep(const RunSpec& spec) {
    static const std::vector<Cost> costs = readCosts();
    const auto likeness = [&](const Cost& cost) {
        const RunSpec& other = cost.spec;
        const bool sameMesh = other.mesh == MeshRecipes::named(spec.mesh).costsLike;
        // One geometric advection was recorded, and it stands for both.
        const bool sameKindOfAdvection = (other.advection == "MULES") == (spec.advection == "MULES");
        return std::tuple(other.caseName == spec.caseName, sameMesh, other.gradient == spec.gradient,
                          sameKindOfAdvection, other.scheme == spec.scheme,
                          -std::abs(other.resolution - spec.resolution));
    };
    const auto nearest = std::ranges::max_element(costs, {}, likeness);
    return nearest == costs.end() ? 3e-6 : nearest->secondsPerCellAndStep;
}

} // namespace

double meshingBytes(const MeshSpec& mesh) {
    return programBytes + mesh.cellEstimate() * mesh.recipe().meshingBytesPerCell;
}

Estimate estimateOf(const Job& job) {
    constexpr double setUpSteps = 15;

    const double cells = job.mesh().cellEstimate();
    const Driver& driver = *job.solver.driver;
    const bool isGeneral = job.spec[keys::operators] == Operators::general || job.spec.gradient != "gauss";
    // The recorded runs are at rest, with GAMG. In motion the linear solver does most of the work, and a
    // solver's own forces set a fluid in motion too.
    const bool isFast = job.spec[keys::linearSolver] == LinearSolver::fast;
    const double slowdown = job.canBalance() ? (isFast ? 0.6 : 1) : (isFast ? 3 : 12);
    return {(secondsPerCellAndStep(job.spec) * slowdown + driver.extraSeconds) * cells * (job.spec.steps + setUpSteps),
            programBytes * job.ranks +
                cells * job.recipe().bytesPerCell * std::max(driver.memoryFactor, isGeneral ? 1.5 : 1),
            meshingBytes(job.mesh())};
}

} // namespace vofcheck

#include "drivers/Families.hpp"

#include "plan/Solvers.hpp"

namespace vofcheck {

namespace {

/// PCG is the fastest of OpenFOAM's own settings that we found.
std::string linearSolverOf(const RunSpec& spec) {
    const std::string name = spec.setting<std::string>("linear_solver", "GAMG");
    return name + (name != "PCG" ? ";"
                                 : "; preconditioner { preconditioner GAMG; smoother symGaussSeidel; nVcycles 1; "
                                   "nPreSweeps 1; nPostSweeps 1; nFinestSweeps 1; tolerance 1e-8; relTol 0; }");
}

std::string entriesOf(const Json& values) {
    std::string text;
    for (const auto& [key, value] : values.items()) {
        text += value.is_number() ? fmt::format("{} {}; ", key, value.get<double>())
                                  : fmt::format("{} {}; ", key, plainText(value));
    }
    return text;
}

} // namespace

Variables contractValues(const Job& job, const CaseDefinition& physics, int writeInterval) {
    const RunSpec& spec = job.spec;
    return {{"forces",
             entriesOf(job.forces(physics)) + (physics.benchmark->probe != nullptr
                                                   ? fmt::format("probe {{ {} }} ", physics.benchmark->probe(physics))
                                                   : "")},
            {"library", ""},
            {"pressureSolver", linearSolverOf(spec)},
            {"writeInterval", fmt::to_string(writeInterval)},
            {"purgeWrite", "2"},
            {"alphaScheme", spec.advection == "PLIC" ? "Gauss PLIC interfaceCompression vanLeer 1" : "Gauss vanLeer"},
            {"compression", "cAlpha          1;"},
            {"correction", spec.fixedSolves() > 0
                               ? fmt::format("nNonOrthogonalCorrectors {};", spec.fixedSolves() - 1)
                               : fmt::format("nonOrthogonalCorrection {{ {} }}", schemeDictionary(spec.scheme))}};
}

Variables stockValues(const Job& job, const CaseDefinition& physics) {
    // Without the library it logs no measurements, so it writes its history, unless that would distort a timing.
    const int steps = job.spec.steps;
    const bool writesOften = !physics.isAtRest() && !job.needsLibrary();
    Variables values = contractValues(job, physics,
                                      writesOften   ? dividingInterval(steps, std::max(steps / 20, 1))
                                      : steps <= 10 ? 1
                                                    : steps);
    values["purgeWrite"] = "0";
    if (job.needsLibrary()) {
        values["library"] = fmt::format("vofcheck {{ {}history yes; }}", values["forces"]);
    }
    // fixed:N stays with the solver's own loop.
    if (job.spec.fixedSolves() == 0) {
        values["correction"] = "nNonOrthogonalCorrectors 0;";
        values["pressureSolver"] = fmt::format("vofcheck; linearSolver {} correction {{ {} }} logSolves yes;",
                                               values["pressureSolver"], schemeDictionary(job.spec.scheme));
    }
    return values;
}

Json stockPhysics() {
    return {{"curvature", "computed"}, {"gravity", "faceCentres"}};
}

} // namespace vofcheck

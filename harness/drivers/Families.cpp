#include "drivers/Families.hpp"

#include "plan/Solvers.hpp"

namespace vofcheck {

Variables contractValues(const Job& job, int writeInterval) {
    const RunSpec& spec = job.spec;
    return {{"writeInterval", fmt::to_string(writeInterval)},
            {"purgeWrite", "2"},
            {"alphaScheme", spec.advection == "PLIC" ? "Gauss PLIC interfaceCompression vanLeer 1" : "Gauss vanLeer"},
            {"compression", "cAlpha          1;"},
            {"correction", spec.fixedSolves() > 0
                               ? fmt::format("nNonOrthogonalCorrectors {};", spec.fixedSolves() - 1)
                               : fmt::format("nonOrthogonalCorrection {{ {} }}", schemeDictionary(spec.scheme))}};
}

Variables stockValues(const Job& job) {
    // It logs no measurements, so it writes its history, unless that would distort a timing.
    const int steps = job.spec.steps;
    const int atRest = steps <= 10 ? 1 : steps;
    Variables values =
        contractValues(job, job.definition.isAtRest() ? atRest : dividingInterval(steps, std::max(steps / 20, 1)));
    values["purgeWrite"] = "0";
    return values;
}

Json stockPhysics() {
    return {{"curvature", "computed"}, {"gravity", "faceCentres"}, {"splitting", "overRelaxed"}};
}

} // namespace vofcheck

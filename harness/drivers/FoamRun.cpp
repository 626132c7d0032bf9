// The Foundation's foamRun with the module incompressibleVoF. Its interFoam is a script that points there.
#include "drivers/Families.hpp"

namespace vofcheck {

namespace {

/// Compression is part of the scheme there, and cAlpha is refused.
Variables foamRunValues(const Job& job, const CaseDefinition& physics) {
    Variables values = stockValues(job, physics);
    values["compression"] = "";
    if (job.spec.advection == "MULES") {
        values["alphaScheme"] = "Gauss interfaceCompression vanLeer 1";
    }
    return values;
}

const Drivers foamRun({.name = "foamRun",
                       .rank = 4,
                       .isStock = true,
                       .line = "foundation",
                       .templates = {"common", "stock-foundation"},
                       .ownPhysics = stockPhysics(),
                       .fuses = false,
                       .modules = {"libincompressibleVoF.so"},
                       .extraSeconds = 6e-6,
                       .memoryFactor = 1.5,
                       .programs = {{"foamRun", ""}},
                       .aliases = {{"interFoam", "foamRun"}},
                       .values = foamRunValues});

} // namespace

} // namespace vofcheck

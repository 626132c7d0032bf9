// The Foundation's foamRun with the module incompressibleVoF. Its interFoam is a script that points there.
#include "solvers/Dictionaries.hpp"

namespace vofcheck {

namespace {

Dictionaries foamRunDictionaries(const SolverRequest& request) {
    const CaseDefinition& physics = request.physics;
    Dictionaries files = stockDictionaries(request);
    // Compression is part of the scheme there, and cAlpha is refused.
    files["system/fvSolution"].within("solvers").within(alphaControls).remove("cAlpha");
    if (request.spec.advection == "MULES") {
        files["system/fvSchemes"]
            .within("divSchemes")
            .merge(FoamEntry("div(phi,alpha)",
                             "Gauss interfaceCompression vanLeer " + std::to_string(compressionOf(request.spec))));
    }
    files["constant/phaseProperties"] =
        dictionaryOf({{"phases", Words{"water", "air"}}, {"sigma", physics.surfaceTension}});
    files["constant/momentumTransport"] = dictionaryOf({{"simulationType", "laminar"}});
    for (const auto& [phase, fluid] : {std::pair{"water", physics.water}, {"air", physics.air}}) {
        (files[std::string("constant/physicalProperties.") + phase] = propertiesOf(fluid))
            .merge(FoamEntry("viscosityModel", "constant"));
    }
    return files;
}

const Drivers foamRun({.name = "foamRun",
                       .rank = 4,
                       .isStock = true,
                       .line = "foundation",
                       .ownPhysics = stockPhysics(),
                       .fuses = false,
                       .modules = {"libincompressibleVoF.so"},
                       .extraSeconds = 6e-6,
                       .memoryFactor = 1.5,
                       .programs = {{"foamRun", ""}},
                       .aliases = {{"interFoam", "foamRun"}},
                       .contactAngleType = "contactAngle",
                       .dictionaries = foamRunDictionaries});

} // namespace

} // namespace vofcheck

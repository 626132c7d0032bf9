// interFoam and interIsoFoam of the openfoam.com line, and their forks.
#include "solvers/Dictionaries.hpp"

namespace vofcheck {

namespace {

Dictionaries interFoamDictionaries(const SolverRequest& request) {
    const CaseDefinition& physics = request.physics;
    FoamDictionary transport = dictionaryOf({{"phases", Words{"water", "air"}}, {"sigma", physics.surfaceTension}});
    for (const auto& [phase, fluid] : {std::pair{"water", physics.water}, {"air", physics.air}}) {
        (transport.within(phase) += propertiesOf(fluid)).merge(FoamEntry("transportModel", "Newtonian"));
    }
    Dictionaries files = stockDictionaries(request);
    files["constant/transportProperties"] = transport;
    files["constant/turbulenceProperties"] = dictionaryOf({{"simulationType", "laminar"}});
    return files;
}

const Drivers interFoam({.name = "interFoam",
                         .rank = 3,
                         .isStock = true,
                         .line = "esi",
                         .ownPhysics = stockPhysics(),
                         .fuses = false,
                         .extraSeconds = 6e-6,
                         .memoryFactor = 1.5,
                         .programs = {{"interFoam", "MULES"}, {"interIsoFoam", "isoAdvector"}},
                         .contactAngleType = "constantAlphaContactAngle",
                         .dictionaries = interFoamDictionaries});

} // namespace

} // namespace vofcheck

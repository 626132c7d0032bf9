#include "cases/Forces.hpp"

namespace vofcheck {

FoamDictionary entriesOfJson(const Json& object) {
    FoamDictionary entries = dictionaryOf({});
    for (const auto& [key, value] : object.items()) {
        entries.merge(value.is_array() ? FoamEntry(key, value.get<std::array<double, 3>>())
                                       : FoamEntry(key, plainText(value)));
    }
    return entries;
}

FoamDictionary knownFlowOf(const CaseDefinition& physics) {
    FoamDictionary flow = dictionaryOf({{"type", "rigid"}, {"velocity", physics.velocity}});
    (flow += entriesOfJson(physics.flow)).remove("prescribed");
    return flow;
}

FoamDictionary forcesOf(const RunSpec& spec, const CaseDefinition& physics) {
    FoamDictionary forces = dictionaryOf({});
    const double factor = physics.prescribedFactor;
    const Json curvature = spec[keys::curvature] == "exact" ? Json(physics.exactCurvature()) : spec[keys::curvature];
    if (physics.isAtRest() && physics.surfaceTension > 0 && curvature.is_number()) {
        forces.merge(FoamEntry("curvature", factor * curvature.get<double>()));
    } else if (curvature.is_string() && curvature != "computed") {
        forces.merge(FoamEntry("curvature", plainText(curvature)));
    }
    if (physics.prescribesFlow()) {
        forces.merge(FoamEntry("prescribedFlow", knownFlowOf(physics)));
    }
    if (physics.isManufactured()) {
        FoamDictionary source = knownFlowOf(physics);
        forces.merge(
            FoamEntry("source", source += dictionaryOf({{"rhoWater", physics.water.density},
                                                        {"rhoAir", physics.air.density},
                                                        {"muWater", physics.water.density * physics.water.viscosity},
                                                        {"muAir", physics.air.density * physics.air.viscosity},
                                                        {"sigma", physics.surfaceTension},
                                                        {"g", physics.gravity}})));
    }
    const std::string gravity = spec[keys::gravity];
    if (gravity == "prescribed" && physics.hasLevelSurface() && physics.isAtRest()) {
        forces.merge(FoamEntry("gh", -factor * physics.gravity *
                                         (physics.shape.at("height").get<double>() - physics.floorHeight)));
    } else if (gravity != "prescribed" && gravity != "faceCentres") {
        forces.merge(FoamEntry("gravity", gravity));
    }
    return forces;
}

} // namespace vofcheck

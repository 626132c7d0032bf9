#include "cases/Forces.hpp"

namespace vofcheck {

FoamDictionary forcesOf(const RunSpec& spec, const CaseDefinition& physics) {
    FoamDictionary forces = dictionaryOf({});
    const Json curvature = spec.setting("curvature", Json(physics.exactCurvature()));
    if (physics.isAtRest() && physics.surfaceTension > 0 && curvature.is_number()) {
        forces.merge(FoamEntry("curvature", curvature.get<double>()));
    } else if (curvature.is_string() && curvature != "computed") {
        forces.merge(FoamEntry("curvature", plainText(curvature)));
    }
    const std::string gravity = spec.setting<std::string>("gravity", "");
    if (gravity.empty() && physics.hasLevelSurface()) {
        forces.merge(
            FoamEntry("gh", -physics.gravity * (physics.shape.at("height").get<double>() - physics.floorHeight)));
    } else if (!gravity.empty() && gravity != "faceCentres") {
        forces.merge(FoamEntry("gravity", gravity));
    }
    return forces;
}

} // namespace vofcheck

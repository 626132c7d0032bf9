#include "forces/ForceChoice.hpp"

namespace vofcheck {

using namespace Foam;

ForceChoice::ForceChoice(const dictionary& dict) {
    if (dict.found("curvature") && token(dict.lookup("curvature")).isWord()) {
        curvatureModel = compat::read<word>(dict, "curvature");
    } else if (dict.found("curvature")) {
        curvature = compat::read<scalar>(dict, "curvature");
    }
    const dictionary angles(dict.subOrEmptyDict("contactAngles"));
    for (const word& patch : angles.toc()) {
        contactAngles.set(patch, compat::read<scalar>(angles, patch) * constant::mathematical::pi / 180);
    }
    if (dict.found("gh") && dict.found("gravity")) {
        FatalErrorInFunction << "gh prescribes the potential, and gravity chooses a model for it. Keep one of the two"
                             << exit(FatalError);
    }
    if (dict.found("gh")) {
        potential = compat::read<scalar>(dict, "gh");
    }
    gravityModel = dict.lookupOrDefault<word>("gravity", gravityModel);
}

} // namespace vofcheck

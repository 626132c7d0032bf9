#pragma once

#include "forces/CurvatureModel.hpp"
#include "forces/GravityModel.hpp"

#include <optional>

namespace vofcheck {

/// What the entries curvature, gh and gravity ask for. They mean the same in our solver's vofcheckProperties and in
/// the vofcheck dictionary of an unmodified solver. A number prescribes the value; a word names a model.
struct ForceChoice {
    explicit ForceChoice(const Foam::dictionary& dict);

    std::optional<scalar> curvature;
    Foam::word curvatureModel = CurvatureModel::stock;
    ContactAngles contactAngles; ///< From the dictionary contactAngles, which gives degrees by patch.
    std::optional<scalar> potential;
    Foam::word gravityModel = GravityModel::stock;
};

} // namespace vofcheck

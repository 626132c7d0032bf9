#pragma once

#include "compat/Compat.hpp"

#include <vector>

namespace vofcheck {

/// Hands the values of the cells in which `isKnown` is 1 on to their neighbours, layer by layer. It ends two layers
/// beyond the last cell of `wanted` that it reaches, because the corrected face gradient of alpha reaches that far.
/// Both fields must be 0 in the other cells. Collective.
void extendOutward(Foam::volScalarField& values, Foam::volScalarField& isKnown, const std::vector<label>& wanted);

} // namespace vofcheck

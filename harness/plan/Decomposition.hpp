#pragma once

#include "core/support/FoamDictionary.hpp"

#include <array>

namespace vofcheck {

/// Into how many parts to cut a box along each axis, so that they make `ranks` blocks that are as thick as can be. Thin
/// ones have more faces towards other ranks, and take more linear iterations. An axis of length zero is left whole,
/// unless it is `first`, which gets the largest prime factor.
std::array<int, 3> partsAlongAxes(int ranks, const std::array<double, 3>& lengths, std::size_t first);

/// The decomposeParDict for those parts.
FoamDictionary decompositionInto(const std::array<int, 3>& parts);

} // namespace vofcheck

#pragma once

#include "surface/Cloud.hpp"
#include "surface/Space.hpp"

#include <optional>

namespace vofcheck::surface {

/// A first surface near a cell, from the `crossings` within `reach` of its centre. It is right to about a tenth of a
/// cell. There is none if no crossing is that near, or if the cell lies midway between two sheets.
std::optional<Quadric> firstGuess(const Polyhedron& cell, Cloud<Sample>& crossings, double reach, const Space& space);

} // namespace vofcheck::surface

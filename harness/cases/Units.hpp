#pragma once

#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

/// What the units of an entry, such as [mm^2 s^-1] or [cSt], are in SI units: 1 if it has none, or exponents only.
/// Nothing if one is not known.
std::optional<double> unitsOf(const FoamDictionary& entry);

/// The one number of an entry, with its units before or after it, in SI units.
std::optional<double> inSiUnits(const FoamDictionary& entry);

} // namespace vofcheck

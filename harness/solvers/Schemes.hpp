// Correction schemes, as a suite names them.
#pragma once

#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

/// The scheme in its one spelling: `fixed:3`, `residual`, `anderson:depth=5:reltol=0.1`. Refuses a scheme that
/// neither we nor the plug-ins have, and parameters that the scheme does not take.
std::string checkedScheme(const std::string& text, const Words& plugIns, const std::string& where);

/// The shipped schemes that end on the residual.
Words convergingSchemes();

/// A checked scheme as OpenFOAM's nonOrthogonalCorrection dictionary.
FoamDictionary schemeDictionary(const std::string& scheme);

} // namespace vofcheck

// Correction schemes, as a suite names them.
#pragma once

#include "core/support/FoamEntry.hpp"

#include <map>
#include <set>

namespace vofcheck {

/// Asks the scheme library what it has, and remembers the answers.
class SchemeChecker {
public:
    /// The scheme in its one spelling: `fixed:3`, `residual`, `anderson:depth=5:reltol=0.1`. Refuses a scheme that
    /// neither we nor the plug-ins have, and parameters that the scheme does not take.
    std::string check(const std::string& text, const Words& plugIns, const std::string& where);

private:
    std::map<Words, Words> schemesByLibraries_;
    std::set<std::string> checked_;
};

/// The shipped schemes that end on the residual.
Words convergingSchemes();

/// A checked scheme as OpenFOAM's nonOrthogonalCorrection dictionary.
FoamDictionary schemeDictionary(const std::string& scheme);

} // namespace vofcheck

#pragma once

#include "terms/Term.hpp"

namespace vofcheck {

/// The manufactured solution with these variants. Its alpha is smooth, so it needs MULES unless its layers are flat.
Example manufactured(const std::string& variants, const Reach& reach = ofMules);

/// Its errors must fall at second order, or at least at the first if the schemes are not ours to choose. Returns the
/// order of U.
double requireOrder(Examination& solver, const std::string& name, const Example& example, const std::string& lookAt);

} // namespace vofcheck

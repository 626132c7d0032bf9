// The one place that decides which term of a solver's equations a miss is put down to.
#pragma once

#include "core/support/Text.hpp"

namespace vofcheck {

/// A check that has failed.
struct Miss {
    std::string term; ///< The one that it tests.
    Words needs;      ///< The others that its runs rely on.
    Words suspects{}; ///< One term, or several that the checks cannot tell apart.
};

/// Fills in the suspects. A miss counts against its own term only if those that it needs are sound. A term is sound if
/// it is `cleared`, and no miss is put down to it.
void blame(std::vector<Miss>& misses, const Words& cleared);

} // namespace vofcheck

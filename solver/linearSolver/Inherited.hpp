// A case's relTol and maxIter were chosen for another linear solver, and mean something else to ours.
#pragma once

#include "compat/Notes.hpp"

#include <algorithm>

namespace vofcheck {

/// One multigrid cycle lowers the residual tenfold, but can leave a large error in the light phase, whose cells
/// weigh little in that sum. A slower solver mends them on its way to the same residual.
inline scalar inheritedRelTol(const Foam::word& field, scalar asked) {
    constexpr scalar loosest = 1e-3;
    if (asked <= loosest) {
        return asked;
    }
    note("relTol ", asked, " of ", field.c_str(), " is taken as ", loosest,
         ", since multigrid meets a loose one too early");
    return loosest;
}

/// Our iterations are many and cheap, where those of a preconditioner with several cycles are few and dear.
inline int inheritedMaxIter(const Foam::word& field, int asked) {
    constexpr int usual = 1000;
    if (asked <= 0 || asked >= usual) {
        return asked;
    }
    const int most = std::min(10 * asked, usual);
    note("maxIter ", asked, " of ", field.c_str(), " is taken as ", most, ", since the iterations of fast are cheaper");
    return most;
}

} // namespace vofcheck

// A case's tolerance, relTol and maxIter were chosen for another linear solver, and mean something else to ours.
#pragma once

#include "compat/Notes.hpp"

#include <algorithm>

namespace vofcheck {

/// A correction scheme solves for an increment, whose residual starts at 1. This entry of the controls gives the
/// residual that this 1 stands for. Its relTol is then the scheme's own choice, and is taken as it stands.
inline constexpr const char* residualScale = "residualScale";

/// Where a solve that has begun may end. Our residual is rougher than GAMG's of the same sum, and so moves the light
/// phase more. That shows only at a loose tolerance.
///
/// It also gains at least two digits. In a fluid at rest the residual creeps over the tolerance, and one cycle would
/// take it back under while leaving its smooth part, which then builds up from step to step.
inline scalar inheritedTolerance(scalar asked, scalar initial) {
    return std::min<scalar>(std::max<scalar>(0.1 * asked, std::min<scalar>(asked, 1e-9)), 0.01 * initial);
}

/// One multigrid cycle meets a loose relTol, and can leave a jet in the light phase. A flow without a density has none.
inline scalar inheritedRelTol(const Foam::objectRegistry& mesh, const Foam::word& field, scalar asked) {
    const scalar loosest = mesh.foundObject<Foam::volScalarField>("rho") ? 1e-3 : 1e-2;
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

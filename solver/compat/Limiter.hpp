#pragma once

#include "compat/Compat.hpp"

#include "MULES.H"

namespace Foam::MULES {
/// Defined since Foundation 13, where the limiter is handed the controls that it used to look up.
struct control;
} // namespace Foam::MULES

namespace vofcheck::compat {

/// Limits `waterFlux` so that alpha stays in [0, 1], and moves alpha with it.
template <class Field, class Controls = Foam::MULES::control>
void solveLimited(Field& alpha, const Foam::surfaceScalarField& phi, Foam::surfaceScalarField& waterFlux) {
    const Foam::geometricOneField one;
    if constexpr (isDefined<Controls>) {
        const Controls controls(solution(alpha.mesh()).solverDict(alpha.name()));
        Foam::MULES::explicitSolve(controls, one, alpha, phi, waterFlux, Foam::oneField(), Foam::zeroField());
    } else {
        Foam::MULES::explicitSolve(one, alpha, phi, waterFlux, Foam::oneField(), Foam::zeroField());
    }
}

} // namespace vofcheck::compat

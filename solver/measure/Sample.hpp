#pragma once

#include "compat/Compat.hpp"

#include <utility>
#include <vector>

namespace vofcheck {

using Values = std::vector<std::pair<const char*, scalar>>;

/// Logs `tag: name=value ...` at full precision: the form in which the harness reads measurements.
void logValues(const char* tag, const Values& values);

/// The fields of one moment, of any solver.
struct Snapshot {
    const Foam::volScalarField& alpha;
    const Foam::volVectorField& U;
    const Foam::volScalarField& p;
    const Foam::volScalarField& rho;
    Foam::vector gravity;
    scalar time;
    const scalarField* curvature = nullptr; ///< In the cells, if the solver has one at hand.
};

/// The pressure in the water less that in the air, from the means over the cells that hold nearly one phase. It is
/// exact where the pressure is linear in alpha.
scalar pressureJump(const Snapshot& flow);

/// Logs the usual measurements, and those that `probe` asks for. Returns false if the fields are not finite.
bool logSample(const char* tag, const Snapshot& flow, const Foam::dictionary& probe);

} // namespace vofcheck

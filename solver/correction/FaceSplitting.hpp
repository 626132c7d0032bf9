#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// A splitting of the unit face normal, n = coefficient * d + correction, where d joins the two cell centres:
///
///     corrected            (over-relaxed)  coefficient = 1 / (n.d)
///     orthogonalCorrected                  coefficient = 1 / |d|
///     minimumCorrected                     coefficient = (n.d) / |d|^2
///
/// The first is OpenFOAM's own; this library registers the others as snGrad schemes.
struct FaceSplitting {
    const Foam::surfaceScalarField& coefficient;
    const Foam::surfaceVectorField& correction;

    static bool isKnown(const Foam::word& scheme);

    /// The fields are kept by the mesh until it moves or changes.
    static FaceSplitting of(const Foam::fvMesh& mesh, const Foam::word& scheme);
};

} // namespace vofcheck

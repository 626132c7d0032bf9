#pragma once

#include "compat/Compat.hpp"
#include "surface/Reconstruction.hpp"

#include <functional>

namespace vofcheck {

/// What surface::reconstruct needs to know of a mesh and its alpha. It is valid until the next one is made.
struct InterfaceCells {
    /// The contact angle of a face of a patch, in radians.
    using AngleAt = std::function<scalar(const Foam::fvPatch& patch, label face)>;

    InterfaceCells(const Foam::volScalarField& alpha, const AngleAt& angleAt);

    surface::Space space;
    std::vector<label> labels; ///< Of `cells`, in the mesh.
    std::vector<surface::BandCell> cells;
    std::vector<surface::Sample> crossings;
};

} // namespace vofcheck

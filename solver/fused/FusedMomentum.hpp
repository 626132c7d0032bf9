#pragma once

#include "flow/Flow.hpp"
#include "fused/FlatMesh.hpp"

namespace vofcheck {

/// ddt(rho U) + div(rhoPhi U) - div(stress), with Euler and Gauss linear, written as A U = H.
class FusedMomentum {
public:
    FusedMomentum(Flow& flow, const FlatMesh& flat);

    void assemble();

    /// Evaluates `velocity` from the present U.
    void predict();

    scalarField mobility;       ///< 1/A, with ghosts.
    Foam::vectorField velocity; ///< H/A, with ghosts.

private:
    template <bool Viscous>
    void addFaces();
    void addPatch(label patch);

    Flow& flow_;
    const FlatMesh& flat_;
    FlatView<Foam::vector> U_;
    FlatView<scalar> massFlux_;
    CellGradient<Foam::vector> gradU_;
    scalarField viscosity_;
    scalarField lower_;
    scalarField upper_;
    scalarField diagonal_;
    Foam::vectorField source_;
    /// Per boundary face, the part of the diagonal that differs between components. It belongs to H.
    std::vector<Foam::vectorField> anisotropy_;
};

} // namespace vofcheck

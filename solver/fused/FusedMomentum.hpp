#pragma once

#include "fused/FaceGroups.hpp"
#include "fused/GradientStencil.hpp"
#include "reference/Flow.hpp"

namespace vofcheck {

/// ddt(rho U) + div(rhoPhi U) - div(stress), with Euler and Gauss linear, written as A U = H. The matrix is not stored:
/// its coefficients cost less to compute than to read. In a viscous fluid, convection may also be limitedLinearV 1.
class FusedMomentum {
public:
    FusedMomentum(Flow& flow, const FlatMesh& flat, const FaceGroups& groups);

    /// Takes the explicit stress and the boundary conditions from the present U.
    void assemble();

    /// Evaluates `predicted` from the present U.
    void predict();

    OwnedColumns<4> predicted; ///< H/A, and fourth the mobility 1/A; with ghosts.

private:
    /// What a boundary face adds to its cell's row.
    struct BoundaryRow {
        Foam::vector source;
        scalar diagonal;
        Foam::vector anisotropy; ///< The part of the diagonal that differs between components. It belongs to H.
        label cell;
    };

    void sumStrain(const Foam::vector* inner, const Foam::vector* outer);
    void updateStrain();
    Foam::tensor gradientIn(label cell) const;
    void limitConvection();
    void addPatch(label patch);
    template <bool Viscous>
    void sweep();

    Flow& flow_;
    const FlatMesh& flat_;
    const FaceGroups& groups_;
    const GradientStencil* stencil_ = nullptr; ///< Null if the gradient is one of OpenFOAM's.
    std::vector<Foam::vector> slotVelocity_;   ///< In the outer slots, or for least squares in all.
    FlatView<Foam::vector> U_;
    FlatView<scalar> massFlux_;
    OwnedColumns<10> strain_; ///< The gradient of each component of U in turn, and the viscosity.
    FlatView<Foam::vector> centres_;
    bool isLimited_;
    Quads limitedWeight_; ///< By group, the owner's share in what a face carries.
    std::vector<BoundaryRow> boundary_;
};

} // namespace vofcheck

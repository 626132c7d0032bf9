#pragma once

#include "flow/Coupling.hpp"
#include "fused/FaceCorrection.hpp"

namespace vofcheck {

/// A pressure as the faces see it.
struct PressureOnFaces {
    FlatView<scalar> cells;
    const scalar* correction = nullptr;   ///< Per face, as FaceCorrection has it.
    std::vector<scalar> boundaryGradient; ///< Normal to the faces of all physical patches, in a row.
};

/// The flux and the velocity that follow from the momentum equation and a given pressure. What that flux leaves in a
/// cell is the residual of the pressure equation, so one pass both tests a pressure and applies it.
class FusedFlux {
public:
    FusedFlux(Flow& flow, const FlatMesh& flat, const GaussStencil& stencil, const Quads& predicted);

    void beginStep();

    /// Call it after alpha has moved.
    void updateForce();

    /// Call it after a prediction. It gives fixedFluxPressure its gradient.
    void predictBoundary();

    /// Sets the inner values of the flow's flux and velocity, and `outflow` of each cell. `product` holds the
    /// boundary's share of A p at first and zeros afterwards. Returns the sum of |A p| + |A p + outflow| over this
    /// rank.
    scalar apply(const PressureOnFaces& pressure, scalar* product, scalar* outflow);

    /// Completes the flow's flux and velocity from the last pressure that was applied.
    Continuity finish();

    /// Mobility times area.
    scalar conductance(label face) const {
        const scalar far = mobility(flat_.neighbour[face]);
        return (flat_.weight[face] * (mobility(flat_.owner[face]) - far) + far) * flat_.area[face][3];
    }
    scalar mobility(label cell) const { return predicted_[cell][3]; }

private:
    struct BoundaryFace {
        Foam::vector area;
        scalar size;
        label cell;
        scalar timeCorrection = 0;
        scalar force = 0;
        scalar predictedFlux = 0;
        scalar flux = 0;
    };

    void invertFaceTensor();
    void updateTimeCorrection();
    scalar sweep(const PressureOnFaces& pressure, scalar* product, scalar* outflow);

    Flow& flow_;
    const FlatMesh& flat_;
    const Quads& predicted_;
    FaceCorrection alphaCorrection_;
    FlatView<scalar> alpha_;
    FlatView<scalar> sigmaKappa_;
    FlatView<scalar> gh_;
    std::vector<scalar> timeCorrection_;
    std::vector<scalar> flatFlux_; ///< Unless the faces have the mesh's order.
    Quads sums_;                   ///< The net force, and fourth the outflow. Zero between passes.
    Foam::symmTensorField reconstruction_;
    std::vector<BoundaryFace> boundary_;
    Continuity continuity_;
};

} // namespace vofcheck

#pragma once

#include "fused/FaceCorrection.hpp"
#include "fused/FaceGroups.hpp"
#include "reference/Coupling.hpp"

namespace vofcheck {

/// A pressure as the faces see it.
struct PressureOnFaces {
    FlatView<scalar> cells;
    const Quads* correction = nullptr;    ///< As FaceCorrection has it.
    std::vector<scalar> boundaryGradient; ///< Normal to the faces of the open patches, in a row.
};

/// The flux and the velocity that follow from the momentum equation and a given pressure. What that flux leaves in a
/// cell is the residual of the pressure equation, so one pass both tests a pressure and applies it.
class FusedFlux {
public:
    FusedFlux(Flow& flow, const FlatMesh& flat, const FaceGroups& groups, const Columns<4>& predicted);

    /// The physical patches but for plain walls, across which flux and pressure gradient are zero.
    const std::vector<label>& openPatches() const { return openPatches_; }

    Throughflow beginStep();

    /// Call it after alpha has moved.
    void updateForce();

    /// Call it after a prediction. It gives fixedFluxPressure its gradient.
    void predictBoundary();

    /// The cells' A p, to which the boundary's share is added before test().
    scalar* product() const { return groups_.sums[productSum]; }

    /// Sets `outflow` of each cell, and returns the sum of |A p| + |A p + outflow| over this rank. With `applies` it
    /// also sets the inner values of the flow's flux and velocity.
    scalar test(const PressureOnFaces& pressure, scalar* outflow, bool applies);

    /// Writes the pressure matrix's coefficient of each flat face, and takes them from the cells' diagonal.
    void fill(scalar* coefficients, scalar* diagonal) const;

    /// Completes the flow's flux and velocity from the last pressure that was applied.
    Continuity finish();

    /// Mobility times area.
    scalar conductance(label face) const {
        const scalar far = mobility(flat_.neighbour[face]);
        return (flat_.weight[face] * (mobility(flat_.owner[face]) - far) + far) * flat_.size[face];
    }
    scalar mobility(label cell) const { return mobilities()[cell]; }
    const scalar* mobilities() const { return predicted_[mobilityColumn]; } ///< With ghosts.

private:
    /// What a sweep sums over each cell's faces: the outflow, A p, and the three components of the net force.
    enum Sum : std::uint8_t { outflowSum = 0, productSum = 1, forceSum = 2, sumCount = 5 };

    /// The columns of the prediction: the three components of H / A, and the mobility 1 / A.
    enum Predicted : std::uint8_t { velocityColumn = 0, mobilityColumn = 3 };

    struct BoundaryFace {
        Foam::vector area;
        scalar size;
        label cell;
        scalar timeCorrection = 0;
        scalar force = 0;
        scalar predictedFlux = 0;
        scalar flux = 0;
    };

    /// A symmetric tensor in each lane.
    struct Tensors {
        bool isLike(const Tensors& other) const {
            return isAlike(diagonal, other.diagonal, diagonal.x) && isAlike(across, other.across, diagonal.x);
        }

        Triple times(const Triple& vectors) const {
            return {dot({diagonal.x, across.z, across.y}, vectors), dot({across.z, diagonal.y, across.x}, vectors),
                    dot({across.y, across.x, diagonal.z}, vectors)};
        }

        Triple diagonal;
        Triple across; ///< yz, xz and xy.
    };

    void invertFaceTensor();
    Throughflow sweepOldFlux();
    template <bool Applies>
    scalar sweep(const PressureOnFaces& pressure, scalar* outflow);

    Flow& flow_;
    const FlatMesh& flat_;
    const FaceGroups& groups_;
    Columns<4> predicted_;
    FaceCorrection alphaCorrection_;
    FlatView<scalar> alpha_;
    FlatView<scalar> sigmaKappa_;
    FlatView<scalar> gh_;
    Quads timeCorrection_; ///< By group.
    FlatOutput flatFlux_;
    Pool<Tensors> tensors_;
    std::vector<label> reconstruction_; ///< Of each four cells, the place of their tensors.
    std::vector<label> openPatches_;
    std::vector<label> sealedPatches_;
    std::vector<BoundaryFace> boundary_; ///< Of the open patches.
    Continuity continuity_;
};

} // namespace vofcheck

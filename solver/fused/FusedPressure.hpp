#pragma once

#include "correction/PressureEquation.hpp"
#include "fused/FusedFlux.hpp"

namespace vofcheck {

/// The pressure equation on a FlatMesh. Its residual is what FusedFlux leaves in each cell.
class FusedPressure final : public PressureEquation {
public:
    FusedPressure(Foam::volScalarField& pressure, const FlatMesh& flat, const FaceGroups& groups, FusedFlux& flux,
                  label referenceCell);

    void beginStep() { loop_ = 0; }

    /// Starts a loop, once the boundary conditions are constrained.
    void begin(const Foam::dictionary& controls);

    /// Applies the latest pressure with the last assembled correction, unless that assembly has done so.
    void end();

    bool isOrthogonal() const override { return flat_.isOrthogonal; }

private:
    /// A boundary condition as affine functions of the cell's value.
    struct BoundaryFace {
        label cell;
        scalar valuePerValue;
        scalar valueOffset;
        scalar gradientPerValue;
        scalar gradientOffset;
        scalar diagonal;
    };

    scalar evaluate(scalarField& residual) override;
    void fill(OrthogonalPart& part) override;
    scalar summedFluxes() const override;
    scalar changeOfMatrix() const override;
    void updateCorrection();
    scalar testOnFlux(scalarField& residual, bool applies);

    const FlatMesh& flat_;
    FusedFlux& flux_;
    label referenceCell_;
    scalar referenceDiagonal_ = 0;
    FaceCorrection correction_;
    PressureOnFaces onFaces_;
    std::vector<BoundaryFace> boundary_; ///< Of the open patches.
    scalarField applied_;                ///< The pressure that the flux is of, if isApplied_.
    bool isApplied_ = false;
    std::vector<scalar> filledMobilities_; ///< This and the next are as the last fill() had them.
    std::vector<BoundaryFace> filledBoundary_;
    std::size_t loop_ = 0;         ///< Its place in the time step.
    std::vector<label> busySteps_; ///< For each place, in how many steps running that loop was over the tolerance.
    bool expectsSolve_ = false;    ///< Then the loop's first pressure is only tested, since it is unlikely to stay.
};

} // namespace vofcheck

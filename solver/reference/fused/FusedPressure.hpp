#pragma once

#include "correction/PressureEquation.hpp"
#include "reference/fused/FusedFlux.hpp"

namespace vofcheck {

/// The pressure equation on a FlatMesh. Its residual is what FusedFlux leaves in each cell.
class FusedPressure final : public PressureEquation {
public:
    FusedPressure(Foam::volScalarField& pressure, const FlatMesh& flat, const FaceGroups& groups, FusedFlux& flux,
                  label referenceCell);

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
    bool wasFarOff_ = false;    ///< This loop began far over the tolerance.
    bool expectsSolve_ = false; ///< The last one did, so this one's first pressure is unlikely to stay.
};

} // namespace vofcheck

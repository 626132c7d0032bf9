#pragma once

#include "correction/PressureEquation.hpp"
#include "fused/FlatMesh.hpp"

namespace vofcheck {

/// The pressure equation on a FlatMesh. Its coefficients are set once per loop; each assembly refreshes only the
/// correction.
class FusedPressure final : public PressureEquation {
public:
    FusedPressure(Foam::volScalarField& pressure, const FlatMesh& flat, label referenceCell);

    /// Starts a loop, once `conductance` and `divergence` are filled and the boundary conditions are constrained.
    void begin(const scalarField& mobility, const Foam::dictionary& controls);

    /// Call after the loop, before the fluxes below.
    void viewPressure() { flat_.viewCells(p_, field().primitiveField()); }

    /// The face-normal gradient of the last assembled equation: the new pressure with the lagged correction.
    scalar normalGradient(label face) const {
        return flat_.coefficient[face] * (p_[flat_.neighbour[face]] - p_[flat_.owner[face]]) + laggedCorrection_[face];
    }
    scalar normalGradient(label patch, label index, label cell) const {
        return patches_[patch].gradientPerValue[index] * p_[cell] + patches_[patch].gradientOffset[index];
    }

    scalarField conductance; ///< Per face: mobility times area.
    scalarField divergence;  ///< Per cell: the net outflow of the predicted flux.

private:
    /// A boundary condition as affine functions of the cell's value.
    struct PatchCoefficients {
        scalarField valuePerValue;
        scalarField valueOffset;
        scalarField gradientPerValue;
        scalarField gradientOffset;
        scalarField conductance;
    };

    /// What leaves a cell, by the implicit and by the explicit part of the equation.
    struct Outflow {
        scalar implicitPart;
        scalar explicitPart;
    };

    scalar evaluate(scalarField& residual) override;
    void fill(OrthogonalPart& part) override;
    template <bool Corrected>
    void addFaces();
    void updateGradient();
    scalar referenceDiagonal() const;

    const FlatMesh& flat_;
    label referenceCell_;
    std::vector<label> referenceFaces_;
    FlatView<scalar> p_;
    CellGradient<scalar> gradient_;
    scalarField laggedCorrection_;
    scalarField rowSum_;
    std::vector<Outflow> outflow_;
    std::vector<PatchCoefficients> patches_;
};

} // namespace vofcheck

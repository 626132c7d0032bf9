#include "fused/FusedPressure.hpp"

namespace vofcheck {

using namespace Foam;

FusedPressure::FusedPressure(volScalarField& pressure, const FlatMesh& flat, label referenceCell)
    : PressureEquation(pressure), conductance(flat.nFaces), divergence(flat.nSlots), flat_(flat),
      referenceCell_(referenceCell), gradient_(flat, pressure), laggedCorrection_(flat.nFaces, 0.0),
      rowSum_(flat.nCells), outflow_(flat.nSlots), patches_(flat.mesh.boundary().size()) {
    for (label face = 0; face < flat.nInternal; ++face) {
        if (flat.owner[face] == referenceCell || flat.neighbour[face] == referenceCell) {
            referenceFaces_.push_back(face);
        }
    }
}

void FusedPressure::begin(const scalarField& mobility, const dictionary& controls) {
    restart(controls);
    field().boundaryFieldRef().updateCoeffs();
    rowSum_ = 0;
    for (const label patch : flat_.physicalPatches) {
        const fvPatchScalarField& p = field().boundaryField()[patch];
        const labelUList& cells = p.patch().faceCells();
        PatchCoefficients& coefficients = patches_[patch];
        coefficients.valuePerValue = p.valueInternalCoeffs(p.patch().weights());
        coefficients.valueOffset = p.valueBoundaryCoeffs(p.patch().weights());
        coefficients.gradientPerValue = p.gradientInternalCoeffs();
        coefficients.gradientOffset = p.gradientBoundaryCoeffs();
        coefficients.conductance = p.patch().magSf();
        forAll(cells, i) {
            coefficients.conductance[i] *= mobility[cells[i]];
            rowSum_[cells[i]] += coefficients.conductance[i] * coefficients.gradientPerValue[i];
        }
    }
    if (referenceCell_ >= 0) {
        rowSum_[referenceCell_] += referenceDiagonal();
    }
}

// As in OpenFOAM, the reference doubles its cell's diagonal and pulls towards the value that the cell has already.
scalar FusedPressure::referenceDiagonal() const {
    scalar diagonal = 0;
    for (const label face : referenceFaces_) {
        diagonal -= conductance[face] * flat_.coefficient[face];
    }
    return diagonal;
}

void FusedPressure::updateGradient() {
    if (!gradient_.isGauss()) {
        field().correctBoundaryConditions();
        gradient_.update(p_);
        return;
    }
    const labelUList* cells = nullptr;
    const auto boundaryValue = [&](label patch, label i) {
        if (i == 0) {
            cells = &flat_.mesh.boundary()[patch].faceCells();
        }
        return patches_[patch].valuePerValue[i] * p_[(*cells)[i]] + patches_[patch].valueOffset[i];
    };
    flat_.gaussGradient(p_, boundaryValue, gradient_.values);
}

template <bool Corrected>
void FusedPressure::addFaces() {
    for (label face = 0; face < flat_.nFaces; ++face) {
        const label near = flat_.owner[face];
        const label far = flat_.neighbour[face];
        const scalar implicitFlux = conductance[face] * flat_.coefficient[face] * (p_[far] - p_[near]);
        if constexpr (Corrected) {
            const scalar correction = flat_.correction[face] & flat_.interpolate(gradient_.values, face);
            const scalar explicitFlux = conductance[face] * correction;
            laggedCorrection_[face] = correction;
            outflow_[near].explicitPart += explicitFlux;
            outflow_[far].explicitPart -= explicitFlux;
        }
        outflow_[near].implicitPart += implicitFlux;
        outflow_[far].implicitPart -= implicitFlux;
    }
}

scalar FusedPressure::evaluate(scalarField& residual) {
    viewPressure();
    std::fill(outflow_.begin(), outflow_.end(), Outflow{0, 0});
    if (flat_.isOrthogonal) {
        addFaces<false>();
    } else {
        updateGradient();
        addFaces<true>();
    }
    for (const label patch : flat_.physicalPatches) {
        const labelUList& cells = flat_.mesh.boundary()[patch].faceCells();
        forAll(cells, i) {
            outflow_[cells[i]].explicitPart += patches_[patch].conductance[i] * normalGradient(patch, i, cells[i]);
        }
    }

    // OpenFOAM's normalisation: |A p - A mean| + |b - A mean|, where b = A p + residual.
    const scalar mean = gAverage(field().primitiveField());
    scalar normFactor = 0;
    forAll(residual, cell) {
        residual[cell] = divergence[cell] - outflow_[cell].implicitPart - outflow_[cell].explicitPart;
        const scalar product = outflow_[cell].implicitPart + rowSum_[cell] * (p_[cell] - mean);
        normFactor += mag(product) + mag(product + residual[cell]);
    }
    return returnReduce(normFactor, sumOp<scalar>());
}

void FusedPressure::fill(OrthogonalPart& part) {
    scalarField& upper = part.matrix.upper();
    scalarField& diagonal = part.matrix.diag();
    diagonal = rowSum_;
    forAll(upper, face) {
        upper[face] = conductance[face] * flat_.coefficient[face];
        diagonal[flat_.owner[face]] -= upper[face];
        diagonal[flat_.neighbour[face]] -= upper[face];
    }
    flat_.forEachProcessorFace([&](label face, label patch, label i) {
        const scalar coefficient = -conductance[face] * flat_.coefficient[face];
        diagonal[flat_.owner[face]] += coefficient;
        part.internalCoeffs[patch][i] = coefficient;
        part.boundaryCoeffs[patch][i] = coefficient;
    });
}

} // namespace vofcheck

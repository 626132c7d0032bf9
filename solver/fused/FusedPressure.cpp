#include "fused/FusedPressure.hpp"

#include "multigrid/Vectors.hpp"

#include <cstring>
#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

scalar largestChange(const scalar* values, const scalar* former, label count) {
    return vectorised([&] {
        scalar largest = 0;
#pragma omp simd reduction(max : largest)
        for (label i = 0; i < count; ++i) {
            const scalar change = std::abs((values[i] - former[i]) / former[i]);
            largest = largest > change ? largest : change;
        }
        return largest;
    });
}

} // namespace

FusedPressure::FusedPressure(volScalarField& pressure, const FlatMesh& flat, const FaceGroups& groups, FusedFlux& flux,
                             label referenceCell)
    : PressureEquation(pressure), flat_(flat), flux_(flux), referenceCell_(referenceCell),
      correction_(flat, groups, pressure), applied_(flat.nCells, 0.0) {
    onFaces_.correction = &correction_.values;
    for (const label patch : flux.openPatches()) {
        boundary_.resize(boundary_.size() + flat.mesh.boundary()[patch].size());
    }
}

void FusedPressure::begin(const dictionary& controls) {
    restartKeepingMatrix(controls);
    busySteps_.resize(std::max(busySteps_.size(), loop_ + 1));
    expectsSolve_ = busySteps_[loop_] >= 3;
    field().boundaryFieldRef().updateCoeffs();
    BoundaryFace* next = boundary_.data();
    for (const label patch : flux_.openPatches()) {
        const fvPatchScalarField& p = field().boundaryField()[patch];
        const labelUList& cells = p.patch().faceCells();
        const scalarField& sizes = p.patch().magSf();
        const scalarField valuePerValue(p.valueInternalCoeffs(p.patch().weights()));
        const scalarField valueOffset(p.valueBoundaryCoeffs(p.patch().weights()));
        const scalarField gradientPerValue(p.gradientInternalCoeffs());
        const scalarField gradientOffset(p.gradientBoundaryCoeffs());
        forAll(cells, i) {
            *next++ = {cells[i],          valuePerValue[i],
                       valueOffset[i],    gradientPerValue[i],
                       gradientOffset[i], sizes[i] * flux_.mobility(cells[i]) * gradientPerValue[i]};
        }
    }
    // As in OpenFOAM, the reference doubles its cell's diagonal and pulls towards the value that the cell has already.
    referenceDiagonal_ = 0;
    if (referenceCell_ >= 0) {
        flat_.forEachFaceOf(referenceCell_, [this](label face, label other) {
            referenceDiagonal_ -= other < flat_.nCells ? flux_.conductance(face) * flat_.coefficient[face] : 0;
        });
    }
}

void FusedPressure::updateCorrection() {
    if (correction_.readsField()) {
        field().correctBoundaryConditions();
    }
    std::vector<scalar> values;
    values.reserve(flat_.mesh.nFaces() - flat_.nInternal);
    const BoundaryFace* face = boundary_.data();
    for (const label patch : flat_.physicalPatches) {
        const bool isOpen = std::binary_search(flux_.openPatches().begin(), flux_.openPatches().end(), patch);
        for (const label cell : flat_.mesh.boundary()[patch].faceCells()) {
            const scalar inside = onFaces_.cells[cell];
            values.push_back(isOpen ? face->valuePerValue * inside + face->valueOffset : inside);
            face += isOpen ? 1 : 0;
        }
    }
    correction_.update(onFaces_.cells.data, values);
}

// OpenFOAM's normalisation is |A p - A mean| + |b - A mean|, where b = A p + residual.
scalar FusedPressure::testOnFlux(scalarField& residual, bool applies) {
    isApplied_ = applies;
    const FlatView<scalar>& p = onFaces_.cells;
    const scalar sum =
        sumOf(flat_.nCells, [from = p.data, to = applied_.data()](std::size_t i) { return to[i] = from[i]; });
    const scalar mean =
        returnReduce(sum, sumOp<scalar>()) / returnReduce(static_cast<scalar>(flat_.nCells), sumOp<scalar>());
    onFaces_.boundaryGradient.resize(boundary_.size());
    for (std::size_t i = 0; i < boundary_.size(); ++i) {
        const BoundaryFace& face = boundary_[i];
        onFaces_.boundaryGradient[i] = face.gradientPerValue * p[face.cell] + face.gradientOffset;
        flux_.product()[face.cell] += face.diagonal * (p[face.cell] - mean);
    }
    if (referenceCell_ >= 0) {
        flux_.product()[referenceCell_] += referenceDiagonal_ * (p[referenceCell_] - mean);
    }
    return returnReduce(flux_.test(onFaces_, residual.data(), applies), sumOp<scalar>());
}

scalar FusedPressure::evaluate(scalarField& residual) {
    flat_.viewCells(onFaces_.cells, field().primitiveField());
    if (!flat_.isOrthogonal) {
        updateCorrection();
    }
    return testOnFlux(residual, !std::exchange(expectsSolve_, false));
}

scalar FusedPressure::summedFluxes() const {
    return 2 * sumMag(flat_.mesh.lookupObject<surfaceScalarField>("phi").primitiveField());
}

// A face's coefficient is a mean of two mobilities, so it changes by no larger share than they do.
scalar FusedPressure::changeOfMatrix() const {
    const auto isSameKind = [](const BoundaryFace& a, const BoundaryFace& b) {
        return a.gradientPerValue == b.gradientPerValue;
    };
    return std::equal(boundary_.begin(), boundary_.end(), filledBoundary_.begin(), isSameKind)
               ? largestChange(flux_.mobilities(), filledMobilities_.data(), flat_.nSlots)
               : GREAT;
}

void FusedPressure::end() {
    label& busy = busySteps_[loop_++];
    busy = wasOverTolerance() ? busy + 1 : 0;
    const scalarField& latest = field().primitiveField();
    const bool hasChanged = std::memcmp(latest.cdata(), applied_.cdata(), latest.size() * sizeof(scalar)) != 0;
    if (!isApplied_ || returnReduce(hasChanged, orOp<bool>())) {
        flat_.viewCells(onFaces_.cells, latest);
        scalarField unused(latest.size());
        testOnFlux(unused, true);
    }
}

void FusedPressure::fill(OrthogonalPart& part) {
    scalarField& upper = part.matrix.upper();
    scalarField& diagonal = part.matrix.diag();
    for (const BoundaryFace& face : boundary_) {
        diagonal[face.cell] += face.diagonal;
    }
    if (referenceCell_ >= 0) {
        diagonal[referenceCell_] += referenceDiagonal_;
    }
    filledMobilities_.assign(flux_.mobilities(), flux_.mobilities() + flat_.nSlots);
    filledBoundary_ = boundary_;
    if (flat_.hasMeshOrder) {
        flux_.fill(upper.data(), diagonal.data());
        return;
    }
    scalarField coefficients(flat_.nFaces);
    flux_.fill(coefficients.data(), diagonal.data());
    forAll(upper, face) {
        upper[face] = coefficients[flat_.place[face]];
    }
    flat_.forEachProcessorFace([&](label face, label patch, label i) {
        part.internalCoeffs[patch][i] = part.boundaryCoeffs[patch][i] = -coefficients[face];
    });
}

} // namespace vofcheck

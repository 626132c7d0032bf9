#include "fused/FusedFlux.hpp"

#include "fixedFluxPressureFvPatchScalarField.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// The Rhie-Chow time correction times the step: the old flux's departure from the old velocity, faded out where
/// that is as large as the flux itself.
template <class T>
inline T timeCorrection(const T& flux, const T& velocityFlux) {
    const T departure = flux - velocityFlux;
    const T kept = 1 - magnitudes(departure) / (magnitudes(flux) + SMALL);
    // The larger of that and zero, without a branch: at rest it would be taken at random.
    return 0.5 * (kept + magnitudes(kept)) * departure;
}

/// Nothing crosses such a patch and no force acts across it, so it adds nothing to any cell's balance.
bool isSealed(const Flow& flow, label patch) {
    const word& velocity = flow.U.boundaryField()[patch].type();
    return (velocity == "noSlip" || velocity == "slip") && flow.alpha.boundaryField()[patch].type() == "zeroGradient" &&
           isA<fixedFluxPressureFvPatchScalarField>(flow.p.boundaryField()[patch]);
}

} // namespace

FusedFlux::FusedFlux(Flow& flow, const FlatMesh& flat, const FaceGroups& groups, const Columns<4>& predicted)
    : flow_(flow), flat_(flat), groups_(groups), predicted_(predicted), alphaCorrection_(flat, groups, flow.alpha),
      timeCorrection_(groups.count()), flatFlux_(flat, flow.phi) {
    for (const label index : flat.physicalPatches) {
        if (isSealed(flow, index)) {
            flow.phi.boundaryFieldRef()[index] == 0.0;
            sealedPatches_.push_back(index);
            continue;
        }
        openPatches_.push_back(index);
        const fvPatch& patch = flat.mesh.boundary()[index];
        forAll(patch, i) {
            boundary_.push_back({patch.Sf()[i], patch.magSf()[i], patch.faceCells()[i]});
        }
    }
    invertFaceTensor();
}

// The tensor turns face-normal components into a cell vector. It depends on the geometry alone.
void FusedFlux::invertFaceTensor() {
    symmTensorField sum(flat_.nSlots, Zero);
    for (label face = 0; face < flat_.nFaces; ++face) {
        const symmTensor share = sqr(flat_.area[face]) / flat_.size[face];
        sum[flat_.owner[face]] += share;
        sum[flat_.neighbour[face]] += share;
    }
    // Empty patches count here: they keep the tensor regular and bring no force.
    for (const label index : flat_.physicalPatches) {
        const polyPatch& patch = flow_.mesh.boundaryMesh()[index];
        forAll(patch, i) {
            const vector& area = flow_.mesh.faceAreas()[patch.start() + i];
            sum[patch.faceCells()[i]] += sqr(area) / mag(area);
        }
    }
    for (label first = 0; first < flat_.nCells; first += lanes) {
        Tensors four{};
        for (label lane = 0; lane < lanes && first + lane < flat_.nCells; ++lane) {
            const symmTensor inverse = inv(sum[first + lane]);
            four.diagonal.setLane(lane, {inverse.xx(), inverse.yy(), inverse.zz()});
            four.across.setLane(lane, {inverse.yz(), inverse.xz(), inverse.xy()});
        }
        reconstruction_.push_back(tensors_.add(four));
    }
    tensors_.shrink();
}

// It sets the time correction, and sums for the Courant number on the way.
Throughflow FusedFlux::sweepOldFlux() {
    FlatView<scalar> phi;
    FlatView<vector> U;
    flat_.viewFaces(phi, flow_.phi);
    flat_.viewCells(U, flow_.U.primitiveField());
    for (const label patch : flat_.physicalPatches) {
        const scalarField& flux = flow_.phi.boundaryField()[patch];
        const labelUList& cells = flat_.mesh.boundary()[patch].faceCells();
        forAll(flux, i) {
            groups_.sums[0][cells[i]] += mag(flux[i]);
        }
    }
    const scalar rate = 1 / flow_.mesh.time().deltaTValue();
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const FaceShape& shape = faces.geometry;
        const auto velocityFlux = dot(shape.area, between(shape.weight, near.of(U.data), far.of(U.data)));
        const auto flux = faces.of(phi.data);
        faces.askAhead(phi.data);
        timeCorrection_[faces.index] = rate * timeCorrection(flux, velocityFlux);
        add(0, magnitudes(flux), magnitudes(flux));
    };
    const scalar* const volumes = flat_.mesh.V().cdata();
    alignas(sizeof(Quad)) Quad sum{};
    alignas(sizeof(Quad)) Quad largest{};
    const auto onCells = [&](const auto& cells, auto total) {
        sum += total(0);
        largest = larger(largest, total(0) * reciprocal(cells, cells.of(volumes)));
    };
    groups_.sum<1>(onFaces, onCells);
    return {sumOfLanes(sum), std::max({largest[0], largest[1], largest[2], largest[3]})};
}

Throughflow FusedFlux::beginStep() {
    const scalar rate = 1 / flow_.mesh.time().deltaTValue();
    BoundaryFace* faces = boundary_.data();
    for (const label patch : openPatches_) {
        const fvPatchVectorField& velocity = flow_.U.boundaryField()[patch];
        if (compat::timeCorrectionActsOn(velocity)) {
            const scalarField& flux = flow_.phi.boundaryField()[patch];
            forAll(flux, i) {
                faces[i].timeCorrection = rate * timeCorrection(flux[i], faces[i].area & velocity[i]);
            }
        }
        faces += velocity.size();
    }
    return sweepOldFlux();
}

// Density is linear in alpha, so one gradient serves surface tension and gravity.
void FusedFlux::updateForce() {
    const scalar densityJump = flow_.physics.waterDensity - flow_.physics.airDensity;
    flat_.viewCells(alpha_, flow_.alpha.primitiveField());
    flat_.viewFaces(gh_, flow_.gh);
    flat_.viewFaces(sigmaKappa_, flow_.sigmaKappa);
    BoundaryFace* faces = boundary_.data();
    for (const label patch : openPatches_) {
        const fvPatchScalarField& alpha = flow_.alpha.boundaryField()[patch];
        const scalarField& sigmaKappa = flow_.sigmaKappa.boundaryField()[patch];
        const scalarField& gh = flow_.gh.boundaryField()[patch];
        const scalarField gradient(alpha.snGrad());
        forAll(gradient, i) {
            faces[i].force = (sigmaKappa[i] - gh[i] * densityJump) * gradient[i];
        }
        faces += alpha.size();
    }
    if (!flat_.isOrthogonal) {
        std::vector<scalar> boundaryAlpha;
        for (const label patch : flat_.physicalPatches) {
            const scalarField& alpha = flow_.alpha.boundaryField()[patch];
            boundaryAlpha.insert(boundaryAlpha.end(), alpha.begin(), alpha.end());
        }
        alphaCorrection_.update(alpha_.data, boundaryAlpha);
    }
}

void FusedFlux::predictBoundary() {
    for (const label patch : sealedPatches_) {
        auto& wall = refCast<fixedFluxPressureFvPatchScalarField>(flow_.p.boundaryFieldRef()[patch]);
        compat::setGradient(wall, scalarField(wall.size(), 0.0));
    }
    BoundaryFace* faces = boundary_.data();
    for (const label patch : openPatches_) {
        const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
        const scalarField& density = flow_.rho.boundaryField()[patch];
        const bool followsCell = U.assignable();
        scalarField balancingGradient(U.size());
        forAll(U, i) {
            BoundaryFace& face = faces[i];
            const scalar ownFlux = face.area & U[i];
            face.predictedFlux = (followsCell ? face.area & predicted_.vectorOf(face.cell, velocityColumn) : ownFlux) +
                                 mobility(face.cell) * (density[i] * face.timeCorrection + face.size * face.force);
            balancingGradient[i] = (face.predictedFlux - ownFlux) / (face.size * mobility(face.cell));
        }
        if (auto* wall = dynamic_cast<fixedFluxPressureFvPatchScalarField*>(&flow_.p.boundaryFieldRef()[patch])) {
            compat::setGradient(*wall, balancingGradient);
        }
        faces += U.size();
    }
}

template <bool Applies>
scalar FusedFlux::sweep(const PressureOnFaces& pressure, scalar* outflow) {
    scalar* const fluxes = flatFlux_.data();
    vector* const U = flow_.U.primitiveFieldRef().data();
    const scalar* const p = pressure.cells.data;
    const scalar* const alpha = alpha_.data;
    const Quad* const timeCorrections = timeCorrection_.data();
    const Columns<4> predicted = predicted_;
    const scalar* const mobilities = predicted[mobilityColumn];
    const scalar air = flow_.physics.airDensity;
    const scalar densityJump = flow_.physics.waterDensity - air;

    // Per volume, normal to the faces: (sigma kappa - gh [rho]) snGrad(alpha) - snGrad(p).
    const Quads* const correction = pressure.correction;
    const auto imbalanceOf = [=](const GroupedFaces& faces, auto alphaGradient, const auto& implicitGradient) {
        auto imbalance = -implicitGradient;
        if (faces.isSkew()) {
            alphaGradient += alphaCorrection_.values[faces.skew];
            imbalance -= (*correction)[faces.skew];
        }
        if (!isZero(alphaGradient)) {
            imbalance += (faces.of(sigmaKappa_.data) - faces.of(gh_.data) * densityJump) * alphaGradient;
        }
        return imbalance;
    };

    // The flux without forces and pressure: S . (H / A)_f + (rho / A)_f times the time correction.
    const auto predictedFluxOf = [=](const GroupedFaces& faces, const auto& shape, const auto& near, const auto& far) {
        const auto inertia = between(shape.weight, (air + densityJump * near.of(alpha)) * near.of(mobilities),
                                     (air + densityJump * far.of(alpha)) * far.of(mobilities));
        readAhead(faces.index + groupsAhead, timeCorrections);
        const Quad delayed = inertia * timeCorrections[faces.index];
        if (shape.isAligned()) {
            const scalar* const normal = predicted[velocityColumn + shape.axis];
            return shape.size * between(shape.weight, near.of(normal), far.of(normal)) + delayed;
        }
        const auto velocity =
            between(shape.weight, predicted.tripleOf(near, velocityColumn), predicted.tripleOf(far, velocityColumn));
        return dot(shape.area, velocity) + delayed;
    };

    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const FaceShape& shape = faces.geometry;
        const auto implicitGradient = shape.coefficient * (far.of(p) - near.of(p));
        const auto imbalance =
            imbalanceOf(faces, shape.coefficient * (far.of(alpha) - near.of(alpha)), implicitGradient);
        const auto conductance = shape.size * between(shape.weight, near.of(mobilities), far.of(mobilities));
        const auto flux = predictedFluxOf(faces, shape, near, far) + conductance * imbalance;
        add(outflowSum, flux, -flux);
        add(productSum, conductance * implicitGradient, -conductance * implicitGradient);
        if constexpr (Applies) {
            if (shape.isAligned()) {
                add(forceSum + shape.axis, imbalance * shape.size, imbalance * shape.size);
            } else {
                const Triple force = imbalance * shape.area;
                add(forceSum, force.x, force.x);
                add(forceSum + 1, force.y, force.y);
                add(forceSum + 2, force.z, force.z);
            }
            faces.askAhead(fluxes);
            faces.set(fluxes, flux);
        }
    };

    alignas(sizeof(Quad)) Quad net{};
    alignas(sizeof(Quad)) Quad netMagnitudes{};
    alignas(sizeof(Quad)) Quad size{};
    const label* place = reconstruction_.data();
    // U = H / A + (1 / A) reconstruct(imbalance). What the flux leaves in a cell is the residual.
    const auto onCells = [=, &net, &netMagnitudes, &size, &place](const auto& cells, auto total) {
        [[maybe_unused]] const label*& next = place;
        if constexpr (Applies) {
            const Triple force = tensors_[*next++].times({total(forceSum), total(forceSum + 1), total(forceSum + 2)});
            cells.set(U, predicted.tripleOf(cells, velocityColumn) + cells.of(mobilities) * force);
        }
        const auto left = total(outflowSum);
        const auto product = total(productSum);
        cells.set(outflow, left);
        net += left;
        netMagnitudes += magnitudes(left);
        size += magnitudes(product) + magnitudes(product + left);
    };

    groups_.sum<Applies ? sumCount : forceSum>(onFaces, onCells);
    continuity_ = {sumOfLanes(net), sumOfLanes(netMagnitudes)};
    return sumOfLanes(size);
}

void FusedFlux::fill(scalar* coefficients, scalar* diagonal) const {
    const scalar* const mobilities = this->mobilities();
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const FaceShape& shape = faces.geometry;
        const auto coefficient =
            shape.size * between(shape.weight, near.of(mobilities), far.of(mobilities)) * shape.coefficient;
        add(0, coefficient, coefficient);
        faces.askAhead(coefficients);
        faces.set(coefficients, coefficient);
    };
    const auto onCells = [&](const auto& cells, auto total) { cells.merge(diagonal, total(0), std::minus<>()); };
    groups_.sum<1>(onFaces, onCells);
}

scalar FusedFlux::test(const PressureOnFaces& pressure, scalar* outflow, bool applies) {
    for (std::size_t i = 0; i < boundary_.size(); ++i) {
        BoundaryFace& face = boundary_[i];
        const scalar gradient = pressure.boundaryGradient[i];
        face.flux = face.predictedFlux - mobility(face.cell) * face.size * gradient;
        if (applies) {
            groups_.sums.add(face.cell, forceSum, (face.force - gradient) * face.area);
        }
        groups_.sums[outflowSum][face.cell] += face.flux;
    }
    return applies ? sweep<true>(pressure, outflow) : sweep<false>(pressure, outflow);
}

Continuity FusedFlux::finish() {
    auto& boundaryFlux = flow_.phi.boundaryFieldRef();
    flatFlux_.store();
    const BoundaryFace* face = boundary_.data();
    for (const label patch : openPatches_) {
        for (scalar& flux : boundaryFlux[patch]) {
            flux = (face++)->flux;
        }
    }
    flow_.U.correctBoundaryConditions();
    return continuity_;
}

} // namespace vofcheck

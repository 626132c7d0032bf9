#include "fused/FusedMomentum.hpp"

#include "fvcGrad.H"

namespace vofcheck {

using namespace Foam;

namespace {

constexpr int viscosityColumn = 9;

/// direction & grad(U)
template <class Vectors, class Gradient>
inline Vectors along(const Vectors& direction, Gradient gradientOf) {
    return {dot(direction, gradientOf(0)), dot(direction, gradientOf(1)), dot(direction, gradientOf(2))};
}

/// area & dev2(T(grad(U))): the part of the stress that the Laplacian leaves out.
template <class Vectors, class Gradient>
inline Vectors transposedStress(const Vectors& area, Gradient gradientOf) {
    const Vectors ofX = gradientOf(0);
    const Vectors ofY = gradientOf(1);
    const Vectors ofZ = gradientOf(2);
    return area.x * ofX + area.y * ofY + area.z * ofZ - scalar(2.0 / 3.0) * (ofX.x + ofY.y + ofZ.z) * area;
}

/// A face is linear if the upwind cell's gradient foretells three quarters of the jump across it, and upwind if it
/// foretells under half. That is Sweby's limiter min(2 r, 1), with Jasak's r along the jump.
inline scalar linearShare(scalar foretold, scalar actual) {
    return foretold >= 0.75 * actual ? 1 : foretold <= 0.5 * actual ? 0 : 4 * foretold / actual - 2;
}

} // namespace

FusedMomentum::FusedMomentum(Flow& flow, const FlatMesh& flat, const FaceGroups& groups)
    : predicted(flat.nSlots), flow_(flow), flat_(flat), groups_(groups),
      strain_(flow.physics.isViscous() ? flat.nSlots : 0), isLimited_(hasLimitedConvection(flat.mesh)),
      limitedWeight_(isLimited_ ? groups.count() : 0) {
    if (isLimited_) {
        flat.viewCells(centres_, flat.mesh.cellCentres());
    }
    const bool isLeastSquares = hasLeastSquaresGradient(flat.mesh, flow.U.name());
    if (flow.physics.isViscous() && (isLeastSquares || hasGaussGradient(flat.mesh, flow.U.name()))) {
        stencil_ = &GradientStencil::of(flat, isLeastSquares, true);
    }
}

// The last row may write over some ghosts, which are exchanged afterwards.
void FusedMomentum::sumStrain(const vector* inner, const vector* outer) {
    vectorised([&] {
        const Columns<10> strain = strain_;
        for (label row = 0; row < stencil_->rows; ++row) {
            Triple ofX{};
            Triple ofY{};
            Triple ofZ{};
            stencil_->forEachJump(row, inner, outer, [&](const Triple& jump, const Triple& weights) {
                ofX = ofX + jump.x * weights;
                ofY = ofY + jump.y * weights;
                ofZ = ofZ + jump.z * weights;
            });
            const Row cells{row * lanes};
            strain.set(cells, 0, ofX);
            strain.set(cells, 3, ofY);
            strain.set(cells, 6, ofZ);
        }
    });
}

void FusedMomentum::updateStrain() {
    if (stencil_ != nullptr && stencil_->neighbours != nullptr) {
        stencil_->neighbours->collect(flow_.U, slotVelocity_);
        sumStrain(slotVelocity_.data(), nullptr);
    } else if (stencil_ != nullptr) {
        slotVelocity_.clear();
        for (const label patch : flat_.physicalPatches) {
            const vectorField& outside = flow_.U.boundaryField()[patch];
            slotVelocity_.insert(slotVelocity_.end(), outside.begin(), outside.end());
        }
        sumStrain(U_.data, slotVelocity_.data());
    } else {
        const volTensorField general(fvc::grad(flow_.U));
        forAll(general, cell) {
            const tensor rows = general[cell].T();
            for (int column = 0; column < viscosityColumn; ++column) {
                strain_[column][cell] = rows[column];
            }
        }
    }
    const Physics& physics = flow_.physics;
    std::transform(flow_.alpha.begin(), flow_.alpha.end(), strain_[viscosityColumn],
                   [&](scalar alpha) { return physics.viscosity(alpha); });
    flat_.exchange(strain_);
}

inline tensor FusedMomentum::gradientIn(label cell) const {
    return tensor(strain_.vectorOf(cell, 0), strain_.vectorOf(cell, 3), strain_.vectorOf(cell, 6)).T();
}

void FusedMomentum::limitConvection() {
    groups_.forEach([&](const GroupedFaces& faces, const auto& near, const auto& far) {
        const FaceShape& shape = faces.geometry;
        const Triple jump = far.of(U_.data) - near.of(U_.data);
        const Triple way = far.of(centres_.data) - near.of(centres_.data);
        const auto foretoldBy = [&](const auto& cells) {
            return dot(jump, along(way, [&](int component) { return strain_.tripleOf(cells, 3 * component); }));
        };
        const Quad byNear = foretoldBy(near);
        const Quad byFar = foretoldBy(far);
        const Quad actual = dot(jump, jump);
        const Quad massFlux = faces.of(massFlux_.data);
        for (label lane = 0; lane < lanes; ++lane) {
            const bool leaves = massFlux[lane] > 0;
            const scalar linear = linearShare(leaves ? byNear[lane] : byFar[lane], actual[lane]);
            limitedWeight_[faces.index][lane] = linear * shape.weight[lane] + (leaves ? 1 - linear : 0);
        }
    });
}

void FusedMomentum::addPatch(label patch) {
    const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
    const scalarField& massFlux = flow_.rhoPhi.boundaryField()[patch];
    const bool isCrossed = std::any_of(massFlux.begin(), massFlux.end(), [](scalar flux) { return flux != 0; });
    if (!isCrossed && !flow_.physics.isViscous()) {
        return;
    }
    const labelUList& cells = U.patch().faceCells();
    vectorField diagonal(U.size(), Zero);
    vectorField source(U.size(), Zero);
    if (isCrossed) {
        diagonal = massFlux * U.valueInternalCoeffs(U.patch().weights());
        source -= massFlux * U.valueBoundaryCoeffs(U.patch().weights());
    }
    if (flow_.physics.isViscous()) {
        const vectorField gradientPerValue(U.gradientInternalCoeffs());
        const vectorField normalGradient(U.snGrad());
        const scalarField& alpha = flow_.alpha.boundaryField()[patch];
        const vectorField& areas = U.patch().Sf();
        const scalarField& sizes = U.patch().magSf();
        forAll(cells, i) {
            const scalar viscosity = flow_.physics.viscosity(alpha[i]);
            const vector normal = areas[i] * (1 / sizes[i]);
            // On the face, the normal part of the cell's gradient gives way to the boundary condition's.
            const tensor inside = gradientIn(cells[i]);
            const vector change = normalGradient[i] - (normal & inside);
            const vector stress = (inside & areas[i]) + ((change & normal) - 2 * tr(inside)) / 3 * areas[i];
            const vector gradientOffset = normalGradient[i] - cmptMultiply(gradientPerValue[i], flow_.U[cells[i]]);
            diagonal[i] -= viscosity * sizes[i] * gradientPerValue[i];
            source[i] += viscosity * (sizes[i] * gradientOffset + stress);
        }
    }
    forAll(cells, i) {
        const scalar mean = cmptAv(diagonal[i]);
        boundary_.push_back({source[i], mean, diagonal[i] - mean * vector::one, cells[i]});
    }
}

void FusedMomentum::assemble() {
    flow_.U.boundaryFieldRef().updateCoeffs();
    flat_.viewFaces(massFlux_, flow_.rhoPhi);
    if (flow_.physics.isViscous()) {
        flat_.viewCells(U_, flow_.U.primitiveField());
        updateStrain();
    }
    if (isLimited_) {
        limitConvection();
    }
    boundary_.clear();
    for (const label patch : flat_.physicalPatches) {
        addPatch(patch);
    }
}

// It sums H and the diagonal, both times the volume.
template <bool Viscous>
void FusedMomentum::sweep() {
    const vector* const U = U_.data;
    const Columns<10> strain = strain_;
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const FaceShape& shape = faces.geometry;
        const auto massFlux = faces.of(massFlux_.data);
        faces.askAhead(massFlux_.data);
        auto lower = -(Viscous && isLimited_ ? limitedWeight_[faces.index] : shape.weight) * massFlux;
        Triple force{};
        if constexpr (Viscous) {
            const auto nearViscosity = shape.weight * near.of(strain[viscosityColumn]);
            const auto farViscosity = (1 - shape.weight) * far.of(strain[viscosityColumn]);
            const auto diffusion = (nearViscosity + farViscosity) * shape.size;
            lower -= diffusion * shape.coefficient;
            force = transposedStress(shape.area, [&](int component) {
                return nearViscosity * strain.tripleOf(near, 3 * component) +
                       farViscosity * strain.tripleOf(far, 3 * component);
            });
            if (faces.isSkew()) {
                force = force + diffusion * along(groups_.correctionOf(faces), [&](int component) {
                                    return between(shape.weight, strain.tripleOf(near, 3 * component),
                                                   strain.tripleOf(far, 3 * component));
                                });
            }
        }
        const auto upper = lower + massFlux;
        const auto toNear = force - upper * far.of(U);
        const auto fromFar = force + lower * near.of(U);
        add(0, toNear.x, -fromFar.x);
        add(1, toNear.y, -fromFar.y);
        add(2, toNear.z, -fromFar.z);
        add(3, -lower, -upper);
    };

    const scalar* const volumes = flat_.mesh.V().cdata();
    const scalar* const density = flow_.rho.primitiveField().cdata();
    const scalar* const oldDensity = flow_.rho.oldTime().primitiveField().cdata();
    const vector* const oldVelocity = flow_.U.oldTime().primitiveField().cdata();
    const scalar rate = 1 / flat_.mesh.time().deltaTValue();
    const Vector<label>& directions = flat_.mesh.solutionD();
    const vector solved(directions.x() > 0 ? 1 : 0, directions.y() > 0 ? 1 : 0, directions.z() > 0 ? 1 : 0);
    const auto onCells = [=](const auto& cells, auto total) {
        const auto volume = cells.of(volumes);
        const auto inertia = rate * volume;
        const auto perDiagonal = reciprocal(cells, total(3) + inertia * cells.of(density));
        const auto H = Triple{total(0), total(1), total(2)} + inertia * (cells.of(oldDensity) * cells.of(oldVelocity));
        predicted.set(cells, 0, perDiagonal * Triple{solved.x() * H.x, solved.y() * H.y, solved.z() * H.z});
        cells.set(predicted[3], perDiagonal * volume);
    };
    groups_.sum<4>(onFaces, onCells);
}

void FusedMomentum::predict() {
    flat_.viewCells(U_, flow_.U.primitiveField());
    for (const BoundaryRow& row : boundary_) {
        groups_.sums.add(row.cell, 0, row.source - cmptMultiply(row.anisotropy, U_[row.cell]));
        groups_.sums[3][row.cell] += row.diagonal;
    }
    flow_.physics.isViscous() ? sweep<true>() : sweep<false>();
    flat_.exchange(predicted);
}

} // namespace vofcheck

#include "fused/FusedMomentum.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// area & dev2(T(gradient)): the part of the stress that the Laplacian leaves out.
inline vector transposedStress(const vector& area, const tensor& gradient) {
    return (gradient & area) - (2.0 / 3.0) * tr(gradient) * area;
}

} // namespace

FusedMomentum::FusedMomentum(Flow& flow, const FlatMesh& flat)
    : mobility(flat.nSlots, 0.0), velocity(flat.nSlots, Zero), flow_(flow), flat_(flat), gradU_(flat, flow.U),
      viscosity_(flow.physics.isViscous() ? flat.nSlots : 0, 0.0), lower_(flat.nFaces), upper_(flat.nFaces),
      diagonal_(flat.nSlots, 0.0), source_(flat.nSlots, Zero), anisotropy_(flat.mesh.boundary().size()) {}

void FusedMomentum::assemble() {
    flow_.U.boundaryFieldRef().updateCoeffs();
    flat_.viewFaces(massFlux_, flow_.rhoPhi);

    const scalarField& volume = flat_.mesh.V();
    const scalarField& oldDensity = flow_.rho.oldTime();
    const vectorField& oldVelocity = flow_.U.oldTime();
    const scalar rate = 1 / flat_.mesh.time().deltaTValue();
    forAll(volume, cell) {
        diagonal_[cell] = rate * volume[cell] * flow_.rho[cell];
        source_[cell] = rate * volume[cell] * oldDensity[cell] * oldVelocity[cell];
    }

    if (flow_.physics.isViscous()) {
        forAll(volume, cell) {
            viscosity_[cell] = flow_.physics.viscosity(flow_.alpha[cell]);
        }
        flat_.exchange(viscosity_);
        flat_.viewCells(U_, flow_.U.primitiveField());
        gradU_.update(U_);
        addFaces<true>();
    } else {
        addFaces<false>();
    }
    for (const label patch : flat_.physicalPatches) {
        addPatch(patch);
    }

    forAll(volume, cell) {
        mobility[cell] = volume[cell] / diagonal_[cell];
    }
    flat_.exchange(mobility);
}

template <bool Viscous>
void FusedMomentum::addFaces() {
    for (label face = 0; face < flat_.nFaces; ++face) {
        const label near = flat_.owner[face];
        const label far = flat_.neighbour[face];
        const scalar weight = flat_.weight[face];
        scalar lower = -weight * massFlux_[face];
        if constexpr (Viscous) {
            const scalar nearViscosity = weight * viscosity_[near];
            const scalar farViscosity = (1 - weight) * viscosity_[far];
            const scalar diffusion = (nearViscosity + farViscosity) * flat_.areaSize[face];
            lower -= diffusion * flat_.coefficient[face];

            const tensor& nearGradient = gradU_.values[near];
            const tensor& farGradient = gradU_.values[far];
            const vector force =
                diffusion * (flat_.correction[face] & (weight * nearGradient + (1 - weight) * farGradient)) +
                transposedStress(flat_.area[face], nearViscosity * nearGradient + farViscosity * farGradient);
            source_[near] += force;
            source_[far] -= force;
        }
        const scalar upper = lower + massFlux_[face];
        lower_[face] = lower;
        upper_[face] = upper;
        diagonal_[near] -= lower;
        diagonal_[far] -= upper;
    }
}

void FusedMomentum::addPatch(label patch) {
    const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
    const scalarField& massFlux = flow_.rhoPhi.boundaryField()[patch];
    const labelUList& cells = U.patch().faceCells();
    vectorField& implicitPart = anisotropy_[patch];
    implicitPart.setSize(U.size());
    implicitPart = Zero;

    if (std::any_of(massFlux.begin(), massFlux.end(), [](scalar flux) { return flux != 0; })) {
        const scalarField& weights = U.patch().weights();
        implicitPart = massFlux * U.valueInternalCoeffs(weights);
        const vectorField inflow(U.valueBoundaryCoeffs(weights));
        forAll(cells, i) {
            source_[cells[i]] -= massFlux[i] * inflow[i];
        }
    }
    if (flow_.physics.isViscous()) {
        const vectorField gradientPerValue(U.gradientInternalCoeffs());
        const vectorField gradientOffset(U.gradientBoundaryCoeffs());
        const vectorField normalGradient(U.snGrad());
        const scalarField& alpha = flow_.alpha.boundaryField()[patch];
        const vectorField& areas = U.patch().Sf();
        const scalarField& sizes = U.patch().magSf();
        forAll(cells, i) {
            const scalar viscosity = flow_.physics.viscosity(alpha[i]);
            const vector normal = areas[i] / sizes[i];
            const tensor& inside = gradU_.values[cells[i]];
            const tensor gradient = inside + normal * (normalGradient[i] - (normal & inside));
            implicitPart[i] -= viscosity * sizes[i] * gradientPerValue[i];
            source_[cells[i]] += viscosity * (sizes[i] * gradientOffset[i] + transposedStress(areas[i], gradient));
        }
    }
    forAll(cells, i) {
        const scalar mean = cmptAv(implicitPart[i]);
        diagonal_[cells[i]] += mean;
        implicitPart[i] -= mean * vector::one;
    }
}

void FusedMomentum::predict() {
    flat_.viewCells(U_, flow_.U.primitiveField());
    velocity = source_;
    for (label face = 0; face < flat_.nFaces; ++face) {
        const label near = flat_.owner[face];
        const label far = flat_.neighbour[face];
        velocity[near] -= upper_[face] * U_[far];
        velocity[far] -= lower_[face] * U_[near];
    }
    for (const label patch : flat_.physicalPatches) {
        const labelUList& cells = flat_.mesh.boundary()[patch].faceCells();
        forAll(cells, i) {
            velocity[cells[i]] -= cmptMultiply(anisotropy_[patch][i], U_[cells[i]]);
        }
    }
    const Vector<label>& directions = flat_.mesh.solutionD();
    const vector solved(directions.x() > 0 ? 1 : 0, directions.y() > 0 ? 1 : 0, directions.z() > 0 ? 1 : 0);
    for (label cell = 0; cell < flat_.nCells; ++cell) {
        velocity[cell] = cmptMultiply(solved, velocity[cell]) * (mobility[cell] * flat_.inverseVolume[cell]);
    }
    flat_.exchange(velocity);
}

} // namespace vofcheck

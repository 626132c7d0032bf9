#include "fused/FusedMomentum.hpp"

#include "fvcGrad.H"

namespace vofcheck {

using namespace Foam;

namespace {

[[gnu::always_inline]] inline void setStrain(Strain& strain, const Quad& ofX, const Quad& ofY, const Quad& ofZ,
                                             scalar viscosity) {
    strain.ofX = ofX + viscosity * onlyFourth;
    strain.ofY = ofY + (ofX[0] + ofY[1] + ofZ[2]) * onlyFourth;
    strain.ofZ = ofZ;
}

[[gnu::always_inline]] inline scalar viscosityOf(const Strain& strain) {
    return strain.ofX[3];
}

[[gnu::always_inline]] inline void addJump(Quad& ofX, Quad& ofY, Quad& ofZ, const Quad& area, const vector& jump) {
    ofX += jump.x() * area;
    ofY += jump.y() * area;
    ofZ += jump.z() * area;
}

/// direction & grad(U): three scalar products at once.
[[gnu::always_inline]] inline Quad along(const vector& direction, const Quad& ofX, const Quad& ofY, const Quad& ofZ) {
    const Quad x = quad(direction) * ofX;
    const Quad y = quad(direction) * ofY;
    const Quad z = quad(direction) * ofZ;
    const Quad pairs = Quad{x[0], y[0], x[2], y[2]} + Quad{x[1], y[1], x[3], y[3]};
    return Quad{pairs[0], pairs[1], z[0] + z[1], 0} + Quad{pairs[2], pairs[3], z[2], z[3]};
}

/// area & dev2(T(grad(U))): the part of the stress that the Laplacian leaves out. Its fourth is of no use.
[[gnu::always_inline]] inline Quad transposedStress(const Quad& area, const Strain& strain) {
    return area[0] * strain.ofX + area[1] * strain.ofY + area[2] * strain.ofZ - (2.0 / 3.0) * strain.ofY[3] * area;
}

} // namespace

FusedMomentum::FusedMomentum(Flow& flow, const FlatMesh& flat)
    : predicted(flat.nSlots), flow_(flow), flat_(flat), isGauss_(hasGaussGradient(flat.mesh, flow.U.name())),
      strain_(flow.physics.isViscous() ? flat.nSlots : 0) {
    if (hasLimitedConvection(flat.mesh)) {
        flat.viewCells(centres_, flat.mesh.cellCentres());
        limitedWeight_.resize(flat.nFaces);
    }
}

// It sums differences from the cell's own value, as GaussStencil does.
VOFCHECK_VECTORISED void FusedMomentum::sumGaussStrain() {
    std::memset(strain_.data(), 0, strain_.size() * sizeof(Strain));
    for (const label patch : flat_.physicalPatches) {
        const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
        const labelUList& cells = U.patch().faceCells();
        const vectorField& areas = U.patch().Sf();
        forAll(cells, i) {
            Strain& sum = strain_[cells[i]];
            addJump(sum.ofX, sum.ofY, sum.ofZ, quad(areas[i]), U[i] - U_[cells[i]]);
        }
    }
    const scalarField& volume = flat_.mesh.V();
    for (label cell = 0; cell < flat_.nCells; ++cell) {
        const vector own = U_[cell];
        Quad ofX = strain_[cell].ofX;
        Quad ofY = strain_[cell].ofY;
        Quad ofZ = strain_[cell].ofZ;
        for (label face = flat_.start[cell]; face < flat_.start[cell + 1]; ++face) {
            const label far = flat_.neighbour[face];
            readAhead(flat_.area[face], strain_[far].ofX, strain_[far].ofZ, U_[far]);
            const vector jump = U_[far] - own;
            const Quad area = allButFourth * flat_.area[face];
            const Quad farShare = flat_.weight[face] * area;
            addJump(ofX, ofY, ofZ, area - farShare, jump);
            addJump(strain_[far].ofX, strain_[far].ofY, strain_[far].ofZ, farShare, jump);
        }
        const scalar perVolume = 1 / volume[cell];
        setStrain(strain_[cell], perVolume * ofX, perVolume * ofY, perVolume * ofZ,
                  flow_.physics.viscosity(flow_.alpha[cell]));
    }
}

void FusedMomentum::updateStrain() {
    if (isGauss_) {
        flat_.viewCells(U_, flow_.U.primitiveField());
        sumGaussStrain();
    } else {
        const volTensorField general(fvc::grad(flow_.U));
        forAll(general, cell) {
            const tensor rows = general[cell].T();
            setStrain(strain_[cell], quad(rows.x()), quad(rows.y()), quad(rows.z()),
                      flow_.physics.viscosity(flow_.alpha[cell]));
        }
    }
    flat_.exchange(strain_.data());
}

// A face is linear if the upwind cell's gradient foretells three quarters of the jump across it, and upwind if it
// foretells under half. That is Sweby's limiter min(2 r, 1), with Jasak's r along the jump.
VOFCHECK_VECTORISED void FusedMomentum::limitConvection() {
    flat_.viewCells(U_, flow_.U.primitiveField());
    for (label face = 0; face < flat_.nFaces; ++face) {
        const label near = flat_.owner[face];
        const label far = flat_.neighbour[face];
        const bool leaves = massFlux_[face] > 0;
        const Strain& upwind = strain_[leaves ? near : far];
        const Quad jump = quad(U_[far] - U_[near]);
        const scalar actual = dot(jump, jump);
        const scalar foretold = dot(jump, along(centres_[far] - centres_[near], upwind.ofX, upwind.ofY, upwind.ofZ));
        const scalar linearShare = foretold >= 0.75 * actual  ? 1
                                   : foretold <= 0.5 * actual ? 0
                                                              : 4 * foretold / actual - 2;
        limitedWeight_[face] = linearShare * flat_.weight[face] + (leaves ? 1 - linearShare : 0);
    }
}

VOFCHECK_VECTORISED void FusedMomentum::addPatch(label patch) {
    const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
    const scalarField& massFlux = flow_.rhoPhi.boundaryField()[patch];
    const bool isCrossed = std::any_of(massFlux.begin(), massFlux.end(), [](scalar flux) { return flux != 0; });
    if (!isCrossed && strain_.empty()) {
        return;
    }
    const labelUList& cells = U.patch().faceCells();
    vectorField diagonal(U.size(), Zero);
    vectorField source(U.size(), Zero);
    if (isCrossed) {
        diagonal = massFlux * U.valueInternalCoeffs(U.patch().weights());
        source -= massFlux * U.valueBoundaryCoeffs(U.patch().weights());
    }
    if (!strain_.empty()) {
        const vectorField gradientPerValue(U.gradientInternalCoeffs());
        const vectorField normalGradient(U.snGrad());
        const scalarField& alpha = flow_.alpha.boundaryField()[patch];
        const vectorField& areas = U.patch().Sf();
        const scalarField& sizes = U.patch().magSf();
        forAll(cells, i) {
            const scalar viscosity = flow_.physics.viscosity(alpha[i]);
            const vector normal = areas[i] * (1 / sizes[i]);
            // On the face, the normal part of the cell's gradient gives way to the boundary condition's.
            const Strain& inside = strain_[cells[i]];
            const vector change = normalGradient[i] - xyz(along(normal, inside.ofX, inside.ofY, inside.ofZ));
            const vector stress = xyz(transposedStress(quad(areas[i]), inside)) + (change & normal) / 3 * areas[i];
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
        updateStrain();
    }
    if (!limitedWeight_.empty()) {
        limitConvection();
    }
    boundary_.clear();
    for (const label patch : flat_.physicalPatches) {
        addPatch(patch);
    }
}

// Until its cell is finished, `predicted` holds H and the diagonal, both times the volume.
template <bool Viscous>
[[gnu::always_inline]] inline void FusedMomentum::sweep() {
    const scalarField& volume = flat_.mesh.V();
    const scalarField& oldDensity = flow_.rho.oldTime();
    const vectorField& oldVelocity = flow_.U.oldTime();
    const scalar rate = 1 / flat_.mesh.time().deltaTValue();
    const scalar* const carriedWeight = limitedWeight_.empty() ? flat_.weight.data : limitedWeight_.data();
    const Vector<label>& directions = flat_.mesh.solutionD();
    const Quad solved = quad({directions.x() > 0 ? 1. : 0, directions.y() > 0 ? 1. : 0, directions.z() > 0 ? 1. : 0});

    for (label cell = 0; cell < flat_.nCells; ++cell) {
        const Quad own = quad(U_[cell]);
        const scalar inertia = rate * volume[cell];
        Quad sum = predicted[cell] + inertia * quad(oldDensity[cell] * oldVelocity[cell], flow_.rho[cell]);
        const label first = flat_.start[cell];
        readAhead(flat_.weight[first], massFlux_[first], oldVelocity[cell]);
        const bool isCorrected = flat_.hasSkewFace[cell] != 0;
        for (label face = flat_.start[cell]; face < flat_.start[cell + 1]; ++face) {
            const label far = flat_.neighbour[face];
            scalar lower = -carriedWeight[face] * massFlux_[face];
            readAhead(U_[far], predicted[far]);
            Quad force{};
            if constexpr (Viscous) {
                const scalar weight = flat_.weight[face];
                const Strain& here = strain_[cell];
                const Strain& there = strain_[far];
                readAhead(flat_.area[face], there.ofX, there.ofZ);
                const scalar nearViscosity = weight * viscosityOf(here);
                const scalar farViscosity = (1 - weight) * viscosityOf(there);
                const scalar diffusion = (nearViscosity + farViscosity) * flat_.area[face][3];
                lower -= diffusion * flat_.coefficient[face];
                force = allButFourth * (nearViscosity * transposedStress(flat_.area[face], here) +
                                        farViscosity * transposedStress(flat_.area[face], there));
                if (isCorrected) {
                    force += diffusion * along(flat_.correction[face], weight * (here.ofX - there.ofX) + there.ofX,
                                               weight * (here.ofY - there.ofY) + there.ofY,
                                               weight * (here.ofZ - there.ofZ) + there.ofZ);
                }
            }
            const scalar upper = lower + massFlux_[face];
            sum += force - upper * quad(U_[far]) - lower * onlyFourth;
            predicted[far] -= force + lower * own + upper * onlyFourth;
        }
        predicted[cell] = (1 / sum[3]) * (solved * sum + volume[cell] * onlyFourth);
    }
}

VOFCHECK_VECTORISED void FusedMomentum::sweepAny() {
    predicted.zeroFrom(0);
    for (const BoundaryRow& row : boundary_) {
        predicted[row.cell] += quad(row.source - cmptMultiply(row.anisotropy, U_[row.cell]), row.diagonal);
    }
    if (strain_.empty()) {
        sweep<false>();
    } else {
        sweep<true>();
    }
}

void FusedMomentum::predict() {
    flat_.viewCells(U_, flow_.U.primitiveField());
    sweepAny();
    flat_.exchange(predicted.data());
}

} // namespace vofcheck

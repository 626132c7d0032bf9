// Mules in five passes over the faces. The limiter is Zalesak's (J. Comput. Phys. 31, 1979), repeated as in OpenFOAM so
// that what may leave a cell makes room for what enters it.
#include "reference/Fused.hpp"

#include "fused/Normals.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// Van Leer's share of linear interpolation, from the jump across a face and what the upwind gradient foretells of it.
inline Quad vanLeerShare(const Quad& foretold, const Quad& jump) {
    constexpr scalar largestRatio = 1999;
    const Quad size = magnitudes(jump);
    const Quad before = (jump < 0 ? -2 * foretold : 2 * foretold) - size;
    const Quad kept = smaller(larger(before, Quad{}), largestRatio * size);
    return 2 * kept / (size + kept + VSMALL);
}

/// Whether the cells on both sides of four faces hold one and the same fluid, but for round-off. The scheme is then
/// upwind already.
inline bool isOneFluid(const Quad& near, const Quad& far) {
    constexpr scalar roundOff = 1e-12;
    return isZero(larger(magnitudes(far - near) + magnitudes(near * (1 - near)) - roundOff, Quad{}));
}

class FusedMules final : public Advection {
public:
    FusedMules(Flow& flow, const dictionary& controls)
        : flow_(flow), flat_(FusedMesh::of(flow.mesh).flat), groups_(FusedMesh::of(flow.mesh).groups), normals_(flow),
          compression_(compat::read<scalar>(controls, "cAlpha")),
          iterations_(controls.lookupOrDefault<label>("nLimiterIter", 3)), cells_(flat_.nSlots), shares_(flat_.nSlots),
          nextShares_(flat_.nSlots), upwind_(groups_.count()), correction_(groups_.count()), kept_(groups_.count()),
          isCorrected_(groups_.count()), massFlux_(flat_, flow.rhoPhi) {
        flat_.viewCells(centres_, flow.mesh.cellCentres());
    }

    void advect(bool /*firstOuter*/) override {
        normals_.update();
        flat_.viewFaces(flux_, flow_.phi);
        carryThroughPatches();
        flow_.alpha.correctBoundaryConditions();
        findExtrema();
        splitFlux();
        for (label iteration = 1; iteration <= iterations_; ++iteration) {
            std::swap(shares_.values, nextShares_.values);
            flat_.exchange(shares_);
            limit(iteration == iterations_);
        }
        massFlux_.store();
        flow_.alpha.correctBoundaryConditions();
    }

private:
    /// Of cells_. `room` is by how much a correction may raise the cell's water in a second, and `stock` lower it.
    enum Column : std::uint8_t { room, stock, leaving, entering, upwindAlpha, columnCount };

    /// Of shares_: what a cell allows of the corrections that leave and that enter it.
    enum Share : std::uint8_t { mayLeave, mayEnter };

    /// These faces have no correction.
    void carryThroughPatches() {
        const Physics& physics = flow_.physics;
        for (const label patch : flat_.physicalPatches) {
            const scalarField& alpha = flow_.alpha.boundaryField()[patch];
            const scalarField& flux = flow_.phi.boundaryField()[patch];
            const labelUList& cells = flow_.mesh.boundary()[patch].faceCells();
            scalarField& mass = flow_.rhoPhi.boundaryFieldRef()[patch];
            forAll(cells, i) {
                groups_.sums[2][cells[i]] += flux[i] * alpha[i];
                mass[i] = flux[i] * physics.density(alpha[i]);
            }
        }
    }

    void findExtrema();
    void splitFlux();
    void limit(bool isLast);

    /// Sums the corrections that leave each cell as quantity 0, and those that enter as 1.
    template <class Add>
    static void addCorrection(const Quad& correction, Add add) {
        const Quad forward = larger(correction, Quad{});
        add(0, forward, forward - correction);
        add(1, forward - correction, forward);
    }

    template <class Items>
    void allow(const Items& cells, const Quad& left, const Quad& entered) const {
        const auto shareOf = [&](const Quad& allowed, Column wanted) {
            const Quad all = cells.of(cells_[wanted]) + ROOTVSMALL;
            return smaller(larger(allowed, Quad{}), all) / all;
        };
        cells.set(nextShares_[mayLeave], shareOf(cells.of(cells_[stock]) + entered, leaving));
        cells.set(nextShares_[mayEnter], shareOf(cells.of(cells_[room]) + left, entering));
    }

    Flow& flow_;
    const FlatMesh& flat_;
    const FaceGroups& groups_;
    Normals normals_;
    scalar compression_;
    label iterations_;
    FlatView<vector> centres_;
    FlatView<scalar> flux_;
    OwnedColumns<columnCount> cells_;
    OwnedColumns<2> shares_;
    OwnedColumns<2> nextShares_;
    Quads upwind_; ///< By group: the water's upwind flux, what the whole scheme adds to it, and the share kept of that.
    Quads correction_;
    Quads kept_;
    std::vector<std::int16_t> isCorrected_; ///< No char, after whose store the compiler would read every pointer anew.
    FlatOutput massFlux_;
};

// Leaves the largest alpha beside each cell in `room`, and the least in `stock`.
void FusedMules::findExtrema() {
    scalar* const highest = cells_[room];
    scalar* const lowest = cells_[stock];
    const scalar* const alpha = normals_.alpha.data;
    std::fill_n(highest, flat_.nSlots, 0);
    std::fill_n(lowest, flat_.nSlots, 1);
    const auto meet = [&](const auto& cells, const Quad& other) {
        cells.merge(highest, other, [](const auto& a, const auto& b) { return larger(a, b); });
        cells.merge(lowest, other, [](const auto& a, const auto& b) { return smaller(a, b); });
    };
    groups_.forEach([&](const auto& /*faces*/, const auto& near, const auto& far) {
        meet(near, far.of(alpha));
        meet(far, near.of(alpha));
    });
    for (const label patch : flat_.physicalPatches) {
        const fvPatchScalarField& outside = flow_.alpha.boundaryField()[patch];
        const labelUList& cells = outside.patch().faceCells();
        for (label i = 0, count = outside.fixesValue() ? cells.size() : 0; i < count; ++i) {
            highest[cells[i]] = max(highest[cells[i]], outside[i]);
            lowest[cells[i]] = min(lowest[cells[i]], outside[i]);
        }
    }
}

void FusedMules::splitFlux() {
    const scalar* const alpha = normals_.alpha.data;
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const std::ptrdiff_t index = faces.index;
        const FaceShape& shape = faces.geometry;
        const Quad flux = faces.of(flux_.data);
        faces.askAhead(flux_.data);
        const Quad nearAlpha = near.of(alpha);
        const Quad farAlpha = far.of(alpha);
        const Quad upwind = flux > 0 ? nearAlpha : farAlpha;
        upwind_[index] = flux * upwind;
        add(2, upwind_[index], -upwind_[index]);
        isCorrected_[index] = isOneFluid(nearAlpha, farAlpha) ? 0 : 1;
        if (isCorrected_[index] == 0) {
            return;
        }
        const Triple way = far.of(centres_.data) - near.of(centres_.data);
        const Quad foretold =
            flux > 0 ? dot(way, normals_.gradient.tripleOf(near, 0)) : dot(way, normals_.gradient.tripleOf(far, 0));
        const Quad linear = between(shape.weight, nearAlpha, farAlpha);
        const Quad squeeze =
            compression_ * magnitudes(flux) / (shape.size + ROOTVSMALL) * normals_.fluxThrough(shape, near, far);
        correction_[index] =
            flux * vanLeerShare(foretold, farAlpha - nearAlpha) * (linear - upwind) + squeeze * linear * (1 - linear);
        kept_[index] = Row::present();
        addCorrection(correction_[index], add);
    };
    const scalar* const volume = flow_.mesh.V().cdata();
    const scalar* const old = flow_.alpha.oldTime().primitiveField().cdata();
    const scalar rate = 1 / flow_.mesh.time().deltaTValue();
    const auto onCells = [=](const auto& cells, auto total) {
        const Quad capacity = rate * cells.of(volume);
        const Quad before = cells.of(old);
        cells.set(cells_[room], capacity * (smaller(cells.of(cells_[room]), Row::present()) - before) + total(2));
        cells.set(cells_[stock], capacity * (before - larger(cells.of(cells_[stock]), Quad{})) - total(2));
        cells.set(cells_[leaving], total(0));
        cells.set(cells_[entering], total(1));
        cells.set(cells_[upwindAlpha], before - total(2) * reciprocal(cells, capacity));
        allow(cells, total(0), total(1));
    };
    groups_.sum<3>(onFaces, onCells);
}

void FusedMules::limit(bool isLast) {
    scalar* const mass = massFlux_.data();
    const scalar air = flow_.physics.airDensity;
    const scalar densityJump = flow_.physics.waterDensity - air;
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const std::ptrdiff_t index = faces.index;
        Quad correction{};
        if (isCorrected_[index] != 0) {
            const Quad forward = smaller(near.of(shares_[mayLeave]), far.of(shares_[mayEnter]));
            const Quad backward = smaller(far.of(shares_[mayLeave]), near.of(shares_[mayEnter]));
            kept_[index] = smaller(kept_[index], correction_[index] > 0 ? forward : backward);
            correction = kept_[index] * correction_[index];
            addCorrection(correction, add);
        }
        if (isLast) {
            faces.askAhead(mass, flux_.data);
            faces.set(mass, densityJump * (upwind_[index] + correction) + air * faces.of(flux_.data));
        }
    };
    const scalar* const volume = flow_.mesh.V().cdata();
    scalar* const alpha = flow_.alpha.primitiveFieldRef().data();
    const scalar step = flow_.mesh.time().deltaTValue();
    const auto onCells = [=](const auto& cells, auto total) {
        if (isLast) {
            cells.set(alpha, cells.of(cells_[upwindAlpha]) +
                                 step * (total(1) - total(0)) * reciprocal(cells, cells.of(volume)));
        } else {
            allow(cells, total(0), total(1));
        }
    };
    groups_.sum<2>(onFaces, onCells);
}

} // namespace

std::unique_ptr<Advection> makeFusedMules(Flow& flow, const dictionary& controls) {
    using compat::Term;
    bool fits = Normals::serve(flow) && hasGaussGradient(flow.mesh, flow.alpha.name()) &&
                schemeText(flow.mesh, Term::div, "div(phi,alpha)") == "Gauss vanLeer" &&
                schemeText(flow.mesh, Term::div, "div(phirb,alpha)") == "Gauss linear" &&
                controls.lookupOrDefault<label>("nLimiterIter", 3) > 0;
    for (const char* control : {"smoothLimiter", "extremaCoeff", "boundaryExtremaCoeff", "MULES"}) {
        fits = fits && !controls.found(control);
    }
    return fits ? std::make_unique<FusedMules>(flow, controls) : nullptr;
}

} // namespace vofcheck

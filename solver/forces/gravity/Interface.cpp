// Gravity at the interface. The force -gh snGrad(rho) acts only where the density changes, so only the height of the
// interface matters. A level surface then has one gh on all its faces, and the pressure can cancel the force exactly.
//
// For a face f at the height z_f, between the cells P and N:
//
//     gh_f = -|g| (t (H_P + H_N) / 2 + (1 - t) z_f) - reference,   t = min(t_P, t_N)
//     H    = M + <w (z - M)> / <w>,   M = <w z> / <w>,             w = (alpha_P - alpha_N)^2 |S_f|
//     z    = (c_P h_P + c_N h_N) / (c_P + c_N),                    c = (alpha (1 - alpha))^1.3
//
// Here h is the height of the level plane that fills a cell as it is, <> sums over a cell's faces and then takes the
// Band's average, and the trust t falls from 1 to 0 where the interface is not a smooth height function.
#include "forces/GravityModel.hpp"
#include "geometry/Band.hpp"
#include "geometry/CellCuts.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// 0 at `none`, 1 at `full`, and linear between.
struct Ramp {
    scalar operator()(scalar value) const { return std::clamp<scalar>((value - none) / (full - none), 0, 1); }

    scalar none;
    scalar full;
};

/// By the cosine of the interface's slope: heights are trusted up to 18 degrees, and not at all beyond 37.
constexpr Ramp trustBySlope{0.8, 0.95};

/// By the interface's net level area over its gross one. The two sides of a thin sheet cancel.
constexpr Ramp trustByOneSide{0.3, 0.6};

/// By how far the average has flattened the interface, in cells. It shrinks a bubble of a few cells, and its buoyancy.
constexpr Ramp trustByFlattening{0.12, 0.06};

/// By the scatter of the heights, in cells. Heights that agree are trusted whatever the normals say, so that rest does
/// not depend on the mesh.
constexpr Ramp trustByScatter{0.15, 0.05};

/// A cell with a smaller alpha (1 - alpha) is not cut.
constexpr scalar leastCut = 1e-10;

/// With a square, a smeared interface would follow its middle cell too closely, and swing 4% slow.
constexpr scalar cutPower = 1.3;

/// The height of the interface, as each cell of the band sees it.
///
/// Whatever moves the fluid also smears the interface a little. If that changed the heights in proportion, the change
/// would drive more flow, and a mode would grow from noise. So every weight here has a power over one: a cell that has
/// only just been reached by water or air has no first-order effect.
class InterfaceHeights {
public:
    InterfaceHeights(const volScalarField& alpha, const vector& up)
        : band(alpha, up), mesh_(alpha.mesh()), up_(up), alpha_(band.slots), facing_(band.slots), trust_(band.slots),
          height_(band.slots) {
        for (std::size_t slot = 0; slot < band.cells.size(); ++slot) {
            alpha_[slot] = {alpha[band.cells[slot]]};
        }
        band.exchange(alpha_);
        orient();
        average(levelsOfCutCells());
    }

    /// The height for a face of height `own` between two slots.
    scalar between(label near, label far, scalar own) const {
        return blend(min(trust_[near], trust_[far]), 0.5 * (height_[near] + height_[far]), own);
    }

    static scalar blend(scalar trust, scalar height, scalar own) { return trust * height + (1 - trust) * own; }

    /// Both are zero outside the band.
    void copyTo(scalarField& trusts, scalarField& heights) const {
        for (std::size_t slot = 0; slot < band.cells.size(); ++slot) {
            trusts[band.cells[slot]] = trust_[slot];
            heights[band.cells[slot]] = height_[slot];
        }
    }

    const Band band;

private:
    scalar jumpOf(const Band::Link& link) const { return alpha_[link.near][0] - alpha_[link.far][0]; }

    /// Finds which phase lies under the interface, and how far its normals allow a height.
    void orient() {
        Band::Values<4> areas(band.slots, {0, 0, 0, 0});
        for (const Band::Link& link : band.links) {
            const vector area = jumpOf(link) * mesh_.faceAreas()[link.face];
            for (const label slot : {link.near, link.far}) {
                const vector sum = vector(areas[slot][0], areas[slot][1], areas[slot][2]) + area;
                areas[slot] = {sum.x(), sum.y(), sum.z(), mag(sum & up_)};
            }
        }
        band.spread(areas);
        for (std::size_t slot = 0; slot < band.slots; ++slot) {
            const vector normal(areas[slot][0], areas[slot][1], areas[slot][2]);
            facing_[slot] = normal & up_;
            const scalar seen = mag(facing_[slot]);
            trust_[slot] =
                trustBySlope(seen / (mag(normal) + VSMALL)) * trustByOneSide(seen / (areas[slot][3] + VSMALL));
        }
    }

    /// A weight, and that weight times the height of the level plane that would fill the cell as it is. That needs no
    /// normal, and is exact for a level surface on any mesh.
    Band::Values<2> levelsOfCutCells() const {
        CellCuts& cuts = CellCuts::of(mesh_, up_, band.cells.size());
        Band::Values<2> levels(band.slots, {0, 0});
        for (std::size_t slot = 0; slot < band.cells.size(); ++slot) {
            const label cell = band.cells[slot];
            const scalar lower = facing_[slot] > 0 ? alpha_[slot][0] : 1 - alpha_[slot][0];
            if (const scalar cut = lower * (1 - lower); cut > leastCut) {
                const scalar weight = std::pow(cut, cutPower);
                levels[slot] = {weight, weight * cuts.heightOf(cell, lower)};
            }
        }
        band.exchange(levels);
        return levels;
    }

    /// Calls visit(slot, height, weight, squared jump) for each face of each cell of the band. A face has the height
    /// of its cells, or its own if neither is cut.
    template <class Visit>
    void forEachHeight(const Band::Values<2>& levels, Visit visit) const {
        for (const Band::Link& link : band.links) {
            const scalar cut = levels[link.near][0] + levels[link.far][0];
            const scalar height =
                cut > 0 ? (levels[link.near][1] + levels[link.far][1]) / cut : mesh_.faceCentres()[link.face] & up_;
            const scalar jump = sqr(jumpOf(link));
            for (const label slot : {link.near, link.far}) {
                if (slot < static_cast<label>(band.cells.size())) {
                    visit(slot, height, jump * mag(mesh_.faceAreas()[link.face]), jump);
                }
            }
        }
    }

    /// An average flattens a curved surface. The average of what it took away gives that back, to first order.
    void average(const Band::Values<2>& levels) {
        Band::Values<4> sums(band.slots, {0, 0, 0, 0});
        forEachHeight(levels, [&](label slot, scalar height, scalar weight, scalar jump) {
            auto& [weights, heights, squares, sizes] = sums[slot];
            weights += weight;
            heights += weight * height;
            squares += weight * sqr(height);
            sizes += jump * mesh_.cellVolumes()[band.cells[slot]];
        });
        band.spread(sums);
        for (std::size_t slot = 0; slot < band.slots; ++slot) {
            height_[slot] = sums[slot][3] > 0 ? sums[slot][1] / sums[slot][0] : 0;
        }
        Band::Values<1> taken(band.slots, {0});
        forEachHeight(levels, [&](label slot, scalar height, scalar weight, scalar /*jump*/) {
            taken[slot][0] += weight * (height - height_[slot]);
        });
        band.spread(taken);
        for (std::size_t slot = 0; slot < band.slots; ++slot) {
            if (const auto [weights, heights, squares, sizes] = sums[slot]; sizes > 0) {
                const scalar scatter = Foam::sqrt(max(squares / weights - sqr(height_[slot]), scalar(0)));
                trust_[slot] = max(trust_[slot] * trustByFlattening(mag(taken[slot][0]) / sizes),
                                   trustByScatter(scatter * weights / sizes));
                height_[slot] += taken[slot][0] / weights;
            }
        }
    }

    const fvMesh& mesh_;
    vector up_;
    Band::Values<1> alpha_;
    std::vector<scalar> facing_; ///< Positive where alpha's phase is the lower.
    std::vector<scalar> trust_;
    std::vector<scalar> height_;
};

/// The Foundation's non-conformal patches have faces in the fvMesh alone, where the band does not reach.
bool isNonConformal(const fvPatch& patch) {
    return patch.size() > patch.patch().size();
}

/// Sets the heights of their faces from the cells on both sides, so that the two sides agree. Collective.
void setNonConformalHeights(const InterfaceHeights& interface, const vector& up, surfaceScalarField& faceHeights) {
    const fvMesh& mesh = faceHeights.mesh();
    bool hasAny = false;
    forAll(mesh.boundary(), index) {
        hasAny = hasAny || isNonConformal(mesh.boundary()[index]);
    }
    if (!returnReduce(hasAny, orOp<bool>())) {
        return;
    }
    const dimensionedScalar zero("zero", dimless, 0);
    volScalarField trust(compat::named("vofcheckTrust", mesh), mesh, zero);
    volScalarField rise(compat::named("vofcheckRise", mesh), mesh, zero);
    interface.copyTo(trust.primitiveFieldRef(), rise.primitiveFieldRef());
    // Heights cross a patch as the rise over their cell's centre, since the patch may shift what it couples.
    rise.primitiveFieldRef() -= mesh.C().primitiveField() & up;
    trust.correctBoundaryConditions();
    rise.correctBoundaryConditions();
    forAll(mesh.boundary(), index) {
        const fvPatch& patch = mesh.boundary()[index];
        if (!isNonConformal(patch)) {
            continue;
        }
        scalarField trusts(trust.boundaryField()[index].patchInternalField());
        scalarField rises(rise.boundaryField()[index].patchInternalField());
        if (patch.coupled()) {
            trusts = min(trusts, trust.boundaryField()[index].patchNeighbourField());
            rises = 0.5 * (rises + rise.boundaryField()[index].patchNeighbourField() + (patch.delta() & up));
        }
        forAll(patch, face) {
            faceHeights.boundaryFieldRef()[index][face] = InterfaceHeights::blend(
                trusts[face], (mesh.C()[patch.faceCells()[face]] & up) + rises[face], patch.Cf()[face] & up);
        }
    }
}

class InterfaceGravity final : public GravityModel {
public:
    void update(const volScalarField& alpha, const Gravity& gravity, surfaceScalarField& gh) override {
        const scalar strength = mag(gravity.acceleration);
        if (strength == 0) {
            return;
        }
        const fvMesh& mesh = alpha.mesh();
        const vector up = -gravity.acceleration / strength;
        const InterfaceHeights interface(alpha, up);
        scalarField heights(mesh.faceCentres() & up);
        for (const polyPatch& patch : mesh.boundaryMesh()) {
            for (label face = patch.start(); !patch.coupled() && face < patch.start() + patch.size(); ++face) {
                if (const label slot = interface.band.slotOf[mesh.faceOwner()[face]]; slot >= 0) {
                    heights[face] = interface.between(slot, slot, heights[face]);
                }
            }
        }
        for (const Band::Link& link : interface.band.links) {
            heights[link.face] = interface.between(link.near, link.far, heights[link.face]);
        }

        // gh holds the heights first.
        const auto fill = [&](scalarField& values, label start) {
            values = SubField<scalar>(heights, values.size(), start);
        };
        fill(gh.primitiveFieldRef(), 0);
        forAll(mesh.boundary(), patch) {
            if (!isNonConformal(mesh.boundary()[patch])) {
                fill(gh.boundaryFieldRef()[patch], mesh.boundaryMesh()[patch].start());
            }
        }
        setNonConformalHeights(interface, up, gh);
        const auto toPotential = [&](scalarField& values) { values = -strength * values - gravity.reference; };
        toPotential(gh.primitiveFieldRef());
        forAll(mesh.boundary(), patch) {
            toPotential(gh.boundaryFieldRef()[patch]);
        }
    }
};

const GravityModels atInterface("interface", construct<GravityModel, InterfaceGravity>);

} // namespace

} // namespace vofcheck

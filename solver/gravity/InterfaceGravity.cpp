#include "gravity/InterfaceGravity.hpp"

#include "compat/Kept.hpp"
#include "gravity/Band.hpp"
#include "gravity/LevelCut.hpp"

#include <unordered_map>

namespace vofcheck {

using namespace Foam;

namespace {

/// The cells that the interface has come near, ready to be cut.
class CellCuts {
public:
    /// Forgets them if the mesh or gravity has moved, or if they have become many.
    void renew(const fvMesh& mesh, const vector& up, std::size_t needed) {
        if (mesh.changing() || up != up_ || cuts_.size() > 3 * needed) {
            cuts_.clear();
        }
        mesh_ = &mesh;
        up_ = up;
    }

    /// Its heights count from the cell's centre. Each face is a fan about its centre, as in the initial alpha.
    const LevelCut& of(label cell) {
        LevelCut& cut = cuts_[cell];
        if (!cut.isEmpty()) {
            return cut;
        }
        const point& centre = mesh_->cellCentres()[cell];
        for (const label index : mesh_->cells()[cell]) {
            const face& corners = mesh_->faces()[index];
            const vector middle = mesh_->faceCentres()[index] - centre;
            const scalar half = mesh_->faceOwner()[index] == cell ? 0.5 : -0.5;
            forAll(corners, i) {
                const vector from = mesh_->points()[corners[i]] - centre;
                const vector to = mesh_->points()[corners.nextLabel(i)] - centre;
                cut.add({middle & up_, from & up_, to & up_}, half * (((from - middle) ^ (to - middle)) & up_));
            }
        }
        return cut;
    }

private:
    const fvMesh* mesh_ = nullptr;
    vector up_ = Zero;
    std::unordered_map<label, LevelCut> cuts_;
};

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
        const scalar trust = min(trust_[near], trust_[far]);
        return trust * 0.5 * (height_[near] + height_[far]) + (1 - trust) * own;
    }

    const Band band;

private:
    /// 0 at `from` and 1 at `to`.
    static scalar ramp(scalar value, scalar from, scalar to) {
        return std::clamp<scalar>((value - from) / (to - from), 0, 1);
    }

    scalar jumpOf(const Band::Link& link) const { return alpha_[link.near][0] - alpha_[link.far][0]; }

    /// Finds which phase lies under the interface. Heights are trusted up to a slope of 18 degrees, and not at all
    /// beyond 37, or where the two sides of a thin sheet cancel.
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
                ramp(seen / (mag(normal) + VSMALL), 0.8, 0.95) * ramp(seen / (areas[slot][3] + VSMALL), 0.3, 0.6);
        }
    }

    /// A weight, and that weight times the height of the level plane that would fill the cell as it is. That needs no
    /// normal, and is exact for a level surface on any mesh.
    Band::Values<2> levelsOfCutCells() const {
        constexpr scalar uncut = 1e-10;
        auto& cuts = keptBy<CellCuts>(mesh_, "vofcheckCuts");
        cuts.renew(mesh_, up_, band.cells.size());
        Band::Values<2> levels(band.slots, {0, 0});
        for (std::size_t slot = 0; slot < band.cells.size(); ++slot) {
            const label cell = band.cells[slot];
            const scalar lower = facing_[slot] > 0 ? alpha_[slot][0] : 1 - alpha_[slot][0];
            if (const scalar cut = lower * (1 - lower); cut > uncut) {
                // With a square, a smeared interface would follow its middle cell too closely, and swing 4% slow.
                const scalar weight = std::pow(cut, 1.3);
                levels[slot] = {weight, weight * ((mesh_.cellCentres()[cell] & up_) + cuts.of(cell).heightOf(lower))};
            }
        }
        band.exchange(levels);
        return levels;
    }

    /// Each face that alpha changes across gives the height of its cells, or its own if neither is cut. Heights that
    /// agree to a twentieth of a cell are trusted whatever the normals say, so rest does not depend on the mesh.
    void average(const Band::Values<2>& levels) {
        Band::Values<4> sums(band.slots, {0, 0, 0, 0});
        for (const Band::Link& link : band.links) {
            const scalar cut = levels[link.near][0] + levels[link.far][0];
            const scalar height =
                cut > 0 ? (levels[link.near][1] + levels[link.far][1]) / cut : mesh_.faceCentres()[link.face] & up_;
            const scalar area = mag(mesh_.faceAreas()[link.face]);
            const scalar weight = sqr(jumpOf(link)) * area;
            for (const label slot : {link.near, link.far}) {
                if (slot < static_cast<label>(band.cells.size())) {
                    auto& [weights, heights, squares, sizes] = sums[slot];
                    weights += weight;
                    heights += weight * height;
                    squares += weight * sqr(height);
                    sizes += sqr(jumpOf(link)) * mesh_.cellVolumes()[band.cells[slot]];
                }
            }
        }
        band.spread(sums);
        for (std::size_t slot = 0; slot < band.slots; ++slot) {
            if (const auto [weights, heights, squares, sizes] = sums[slot]; sizes > 0) {
                height_[slot] = heights / weights;
                const scalar scatter = Foam::sqrt(max(squares / weights - sqr(height_[slot]), scalar(0)));
                trust_[slot] = max(trust_[slot], ramp(scatter * weights / sizes, 0.15, 0.05));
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

} // namespace

void placeGravityAtInterface(const volScalarField& alpha, const vector& gravity, scalar reference,
                             surfaceScalarField& gh) {
    const scalar strength = mag(gravity);
    if (strength == 0) {
        return;
    }
    const fvMesh& mesh = alpha.mesh();
    const vector up = -gravity / strength;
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

    const auto fill = [&](scalarField& values, label start) {
        forAll(values, i) {
            values[i] = -strength * heights[start + i] - reference;
        }
    };
    fill(gh.primitiveFieldRef(), 0);
    forAll(mesh.boundary(), patch) {
        fill(gh.boundaryFieldRef()[patch], mesh.boundaryMesh()[patch].start());
    }
}

} // namespace vofcheck

#pragma once

#include "fused/advection/LatticeRows.hpp"
#include "reference/Flow.hpp"

#include <vector>

namespace vofcheck {

/// The water that crosses each mesh face in one time step, positive out of the face's owner. It keeps the flow's alpha
/// and mass flux in step with that.
class Transport {
public:
    explicit Transport(Flow& flow);

    /// Starts from the old alpha, and gives each face the fraction of its upwind cell.
    void carryUpwind();

    /// Replaces the water that crosses one face.
    void carry(label face, scalar water);

    /// Asks for what carry() and flux() will need of a face.
    [[gnu::always_inline]] void askFor(label face) const {
        readAhead(face, owner_.cdata(), water_.cdata());
        if (face < nInternal_) {
            readAhead(face, neighbour_.cdata(), massFlux_, oldFlux_, flow_.phi.cdata());
        }
    }

    /// Of both fluids, per second: the mean of the old and the latest flux.
    scalar flux(label face) const {
        return face < nInternal_ ? 0.5 * (oldFlux_[face] + flow_.phi[face]) : boundaryFlux_[face - nInternal_];
    }

    /// Calls visit(face, its place in the cell) for the faces that drain a cell. One that takes less than round-off of
    /// it does not count.
    template <class Visit>
    void forEachOutlet(label cell, Visit visit) const {
        const scalar least = tolerated * volumes_[cell] / step_;
        const Foam::cell& faces = mesh_.cells()[cell];
        forAll(faces, side) {
            if (outward(cell, faces[side]) * flux(faces[side]) > least) {
                visit(faces[side], side);
            }
        }
    }

    /// On coupled faces, takes over what the side with the upwind cell computed.
    void followDonors();

    /// Brings alpha back into [0, 1] by changing how wet the outflow of the offending cells is, and so conserves
    /// volume. A face has one upwind cell, and all cells act on the same state at once, so their order does not matter.
    /// What a cell hands on may offend downwind, so this is repeated, at most `sweeps` times.
    void bound(label sweeps);

    /// Sets the mass flux of the patches.
    void finish();

private:
    /// By how much alpha may leave [0, 1].
    static constexpr scalar tolerated = 1e-12;

    struct Outlet {
        scalar reach;
        scalar passing;
        label face;
    };

    void carryBoundaryUpwind();
    void carryRowsUpwind();
    void carryRestUpwind();

    /// An internal face's upwind value is worked out again, which costs less than to store them all.
    scalar waterThrough(label face) const;

    /// Changes the water that leaves `cell` by `volume`, or by as much as its faces allow. Returns whether any did.
    bool shiftOutflow(label cell, scalar volume);

    scalar outward(label cell, label face) const { return owner_[face] == cell ? 1 : -1; }
    scalar massFlux(scalar water, scalar both) const { return massPerWater_ * water + flow_.physics.airDensity * both; }

    Flow& flow_;
    const Foam::fvMesh& mesh_;
    const Foam::labelList& owner_;
    const Foam::labelList& neighbour_;
    const scalarField& volumes_;
    bool isCoupled_;
    LatticeRows lattice_;
    label nInternal_;
    scalar step_;
    scalar massPerWater_;
    const scalar* oldFlux_ = nullptr;
    const scalar* before_ = nullptr;
    scalar* alpha_ = nullptr;
    scalar* massFlux_ = nullptr;
    scalarField boundaryFlux_;
    scalarField water_;   ///< Valid on the boundary, and where it was replaced.
    scalarField outflow_; ///< The water that leaves each cell; zero outside carryUpwind().
    std::vector<bool> isReplaced_;
    std::vector<label> replaced_;
    std::vector<Outlet> outlets_;
};

} // namespace vofcheck

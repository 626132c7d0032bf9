#pragma once

#include "compat/Compat.hpp"

#include <vector>

namespace vofcheck {

/// The volumes that cross each mesh face in one time step, positive out of the face's owner.
class Transport {
public:
    explicit Transport(const Foam::fvMesh& mesh) : flux(mesh.nFaces(), 0.0), water(mesh.nFaces(), 0.0), mesh_(mesh) {}

    /// Whether enough leaves `cell` through `face` to be worth cutting. The threshold is isoAdvector's.
    bool drains(label cell, label face) const { return outward(cell, face) * flux[face] > 10 * Foam::SMALL; }

    /// On processor faces, takes over what the rank with the upwind cell computed.
    void followDonors();

    /// `before` less what has left each cell.
    void apply(const scalarField& before, scalarField& after) const;

    /// Brings `after` back into [0, 1] by changing how wet the outflow of the offending cells is, and so conserves
    /// volume. A face has one upwind cell, and all cells act on the same state at once, so their order does not matter.
    /// What a cell hands on may offend downwind, so this is repeated, at most `sweeps` times.
    void bound(const scalarField& before, scalarField& after, label sweeps);

    scalarField flux;  ///< Of both fluids, per second.
    scalarField water; ///< Over the step.

private:
    /// Changes the water that leaves `cell` by `volume`, or by as much as its faces allow. Returns whether any did.
    bool shiftOutflow(label cell, scalar volume);

    scalar outward(label cell, label face) const { return mesh_.faceOwner()[face] == cell ? 1 : -1; }

    const Foam::fvMesh& mesh_;
};

} // namespace vofcheck

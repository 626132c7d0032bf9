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

    /// Sends what would overfill the `cells` with water (or with air) on through their downwind faces, in proportion
    /// to the flux and as far as each face has room (Roenby, Bredmose and Jasak, R. Soc. Open Sci. 3, 2016).
    void passOnExcess(const std::vector<label>& cells, const scalarField& before, bool ofWater);

    scalarField flux;  ///< Of both fluids, per second.
    scalarField water; ///< Over the step.

private:
    scalar outward(label cell, label face) const { return mesh_.faceOwner()[face] == cell ? 1 : -1; }

    const Foam::fvMesh& mesh_;
};

} // namespace vofcheck

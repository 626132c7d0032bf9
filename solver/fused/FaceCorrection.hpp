#pragma once

#include "fused/FaceGroups.hpp"
#include "fused/GradientStencil.hpp"

namespace vofcheck {

/// The non-orthogonal part of one field's face-normal gradient. It is computed anew wherever a value that it depends on
/// has changed: alpha changes only near the interface, and the pressure only when something is solved.
class FaceCorrection {
public:
    FaceCorrection(const FlatMesh& flat, const FaceGroups& groups, const Foam::volScalarField& field);

    /// Takes the values of cells and ghosts, and those of all physical patches in a row. Collective.
    void update(const scalar* cells, const std::vector<scalar>& boundary);

    /// Whether the gradient is one of OpenFOAM's, which reads the field and its boundary values instead.
    bool readsField() const { return readsField_; }

    Quads values; ///< By skew group.

private:
    void noteChanges(const scalar* latest, label firstSlot, label count);
    void noteAllChanges(const scalar* cells, const std::vector<scalar>& boundary);
    void findStaleRows();
    void updateGradients(const std::vector<label>& rows);
    void findStaleBlocks();

    const FlatMesh& flat_;
    const FaceGroups& groups_;
    const GradientStencil& stencil_;
    const Foam::volScalarField& field_;
    bool readsField_;
    std::vector<scalar> seen_;   ///< Per slot.
    std::vector<scalar> shared_; ///< Room for a least-squares stencil's exchange.
    std::vector<label> changed_; ///< Slots; the list ends once it is so long that all cells are taken.
    std::size_t mostChanges_;
    std::vector<label> skewRows_; ///< Of four cells each. Only these need a gradient.
    std::vector<label> stale_;
    std::vector<char> mayBeListed_; ///< By row: it is skew, and not yet in stale_.
    std::vector<char> isStaleBlock_;
    OwnedColumns<3> gradients_;
};

} // namespace vofcheck

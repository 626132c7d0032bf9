#pragma once

#include "reference/fused/FlatMesh.hpp"
#include "reference/fused/Quad.hpp"

namespace vofcheck {

/// The Gauss linear gradient of each cell that has a skew face, as weights on differences from the cell's own value.
/// That is the same on a closed cell as summing face values, and has less round-off. A slot is a cell, a ghost, or a
/// face of a physical patch, in that order.
struct GaussStencil {
    explicit GaussStencil(const FlatMesh& flat);

    struct Entry {
        Foam::vector weight;
        label slot;
    };

    std::vector<label> cells; ///< Those that have entries.
    std::vector<label> start; ///< Of each cell's entries.
    std::vector<Entry> entries;
    std::vector<label> outerCell; ///< The cell beside each slot that is no cell.
};

/// The non-orthogonal part of one field's face-normal gradient. It is computed anew wherever a value that it depends on
/// has changed: alpha changes only near the interface, and the pressure only when something is solved.
class FaceCorrection {
public:
    FaceCorrection(const FlatMesh& flat, const GaussStencil& stencil, const Foam::volScalarField& field);

    /// Takes the values of cells and ghosts, and those of all physical patches in a row. Collective.
    void update(const scalar* cells, const std::vector<scalar>& boundary);

    bool isGauss() const { return isGauss_; }

    std::vector<scalar> values; ///< Per face; empty on an orthogonal mesh.

private:
    void noteChanges(const scalar* latest, label firstSlot, label count);
    void findStaleCells();
    void updateGradients(const std::vector<label>& cells);
    void updateFaces(const std::vector<label>& cells, bool onlyOwn);

    const FlatMesh& flat_;
    const GaussStencil& stencil_;
    const Foam::volScalarField& field_;
    bool isGauss_;
    std::vector<scalar> seen_;   ///< Per slot.
    std::vector<label> changed_; ///< Slots; the list ends once it is so long that all cells are taken.
    std::size_t mostChanges_;
    std::vector<label> stale_;
    std::vector<char> isStale_;
    Quads gradients_;
};

} // namespace vofcheck

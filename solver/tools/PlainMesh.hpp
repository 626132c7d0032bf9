#pragma once

#include "compat/Compat.hpp"

#include <vector>

namespace vofcheck {

/// The finite-volume operators on a mesh of tetrahedra, from its points alone and in plain loops. Its faces are flat,
/// so their geometry does not depend on how a version of OpenFOAM divides them.
struct PlainMesh {
    using vector = Foam::vector;

    explicit PlainMesh(const Foam::fvMesh& grid)
        : mesh(grid), owner(grid.faceOwner()), neighbour(grid.faceNeighbour()), centres(grid.nCells(), Foam::Zero),
          volumes(grid.nCells(), 0), isInner(grid.nCells(), true) {
        for (const Foam::face& corners : mesh.faces()) {
            const auto at = [&](label i) { return mesh.points()[corners[i]]; };
            areas.push_back(0.5 * ((at(1) - at(0)) ^ (at(2) - at(0))));
            middles.push_back((at(0) + at(1) + at(2)) / 3);
        }
        volumes = outflow<scalar>([&](label face) { return (areas[face] & middles[face]) / 3; });
        forAll(owner, face) {
            centres[owner[face]] += 0.25 * middles[face];
            if (face < neighbour.size()) {
                centres[neighbour[face]] += 0.25 * middles[face];
            } else {
                isInner[owner[face]] = false;
            }
        }
    }

    /// For each cell, the sum of `flux` over its faces, outwards.
    template <class T, class Flux>
    std::vector<T> outflow(Flux flux) const {
        std::vector<T> sums(mesh.nCells(), T(Foam::Zero));
        forAll(owner, face) {
            sums[owner[face]] += flux(face);
            if (face < neighbour.size()) {
                sums[neighbour[face]] -= flux(face);
            }
        }
        return sums;
    }

    template <class T, class Flux>
    std::vector<T> divergence(Flux flux) const {
        std::vector<T> sums = outflow<T>(flux);
        for (std::size_t cell = 0; cell < sums.size(); ++cell) {
            sums[cell] /= volumes[cell];
        }
        return sums;
    }

    vector span(label face) const { return centres[neighbour[face]] - centres[owner[face]]; }

    /// Linear inside; a boundary face takes its cell's value.
    template <class Values>
    auto interpolate(const Values& values, label face) const {
        const label far = face < neighbour.size() ? neighbour[face] : owner[face];
        const scalar weight =
            far == owner[face] ? 1 : (areas[face] & (centres[far] - middles[face])) / (areas[face] & span(face));
        return weight * values[owner[face]] + (1 - weight) * values[far];
    }

    template <class Values>
    auto gradient(const Values& values) const {
        return divergence<decltype(areas[0] * values[0])>(
            [&](label face) { return areas[face] * interpolate(values, face); });
    }

    /// With the over-relaxed correction; zero on the boundary.
    template <class Values, class Gradients>
    auto normalGradient(const Values& values, const Gradients& gradients, label face) const {
        if (face >= neighbour.size()) {
            return scalar(0) * values[0];
        }
        const vector normal = areas[face] / mag(areas[face]);
        const scalar inverse = 1 / (normal & span(face));
        return inverse * (values[neighbour[face]] - values[owner[face]]) +
               ((normal - inverse * span(face)) & interpolate(gradients, face));
    }

    const Foam::fvMesh& mesh;
    const Foam::labelList& owner;
    const Foam::labelList& neighbour;
    std::vector<vector> areas;
    std::vector<vector> middles;
    std::vector<vector> centres;
    std::vector<scalar> volumes;
    std::vector<bool> isInner;
};

} // namespace vofcheck

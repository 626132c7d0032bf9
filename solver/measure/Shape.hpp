#pragma once

#include "compat/Selection.hpp"

#include <functional>

namespace vofcheck {

/// A region of space. `level` is negative inside it and changes by at most `steepness` per unit length.
struct Shape {
    /// The refinements that a curved surface needs.
    static constexpr int curved = 3;

    std::function<scalar(const Foam::point&)> level;
    scalar steepness = 1;
    int refinements = 0;        ///< How often a cut tetrahedron is split in eight before `level` is taken as linear.
    bool cancelsChords = false; ///< Whether the error of those flat pieces is cancelled, by Richardson's rule.

    /// 1 along the axes that the shape varies along, and 0 along the others.
    static Foam::vector resolvedAxes(const Foam::dictionary& dict, const Foam::polyMesh& mesh);

    /// The shape that the dictionary's `type` names. Each type is one file in shapes/.
    static Shape read(const Foam::dictionary& dict, const Foam::polyMesh& mesh);
};

/// `resolved` is 1 along the axes that the mesh resolves and 0 along the others, so that in 2-D a sphere is a circle.
using Shapes = Selection<Shape (*)(const Foam::dictionary& dict, const Foam::vector& resolved)>;

} // namespace vofcheck

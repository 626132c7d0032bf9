#pragma once

#include "plugin/Host.hpp"

namespace vofcheck {

/// Whether this is an iteration of a steady run whose only use is to start the next. The first is not, since a linear
/// problem is solved by it, and nor is one at a write time or at the end time.
bool isPassingIterate(const Foam::fvMesh& mesh);

/// Follows the host's own loop of non-orthogonal correctors for one field.
///
/// A compressible solver adds its terms to a copy of the Laplacian, and takes its flux from the original, whose
/// correction is out of our reach. The last solve of its loop must then be a plain one, and we converge the others.
class HostLoop {
public:
    /// Call it at each solve. Returns whether the host may take its flux after this one.
    bool isLastPass(const Foam::fvMesh& mesh);

    /// Whether that solve was the first of its loop.
    bool isFirstPass() const { return pass_ <= 1; }

    /// Gives a loop of one solve a second, and returns whether it has. Warns if the host does not follow.
    bool lengthen(const Foam::fvMesh& mesh, const Foam::word& field);

    bool isLengthened() const { return isLengthened_; }

    /// Takes that second solve away again. Call it only at the first solve of a loop, which then is its last.
    void shorten(const Foam::fvMesh& mesh, const Foam::word& field);

private:
    bool isLengthened_ = false;
    label pass_ = 0;
    label lastLength_ = Foam::labelMax;
    label fluxEvent_ = -1;
};

} // namespace vofcheck

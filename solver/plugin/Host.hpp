// What the parts of the library share.
#pragma once

#include "compat/Notes.hpp"

#include <stdexcept>

namespace vofcheck {

/// Something that was asked cannot be done in this solver. Whoever catches it warns, and leaves that to the solver.
/// Every rank must throw it at once.
struct Unable : std::runtime_error {
    template <class... Parts>
    explicit Unable(const Parts&... parts) : std::runtime_error(textOf(parts...)) {}
};

/// Whether the host has ever called the linear solver "vofcheck".
inline bool hasCalledOurSolver = false;

/// The solver's fvSolution, as it is in memory.
inline const Foam::dictionary& solutionOf(const Foam::fvMesh& mesh) {
    return mesh.lookupObject<Foam::IOdictionary>("fvSolution");
}

/// Its PIMPLE, PISO or SIMPLE dictionary; null if there is none.
inline const Foam::dictionary* loopsOf(const Foam::fvMesh& mesh) {
    for (const char* name : {"PIMPLE", "PISO", "SIMPLE"}) {
        if (solutionOf(mesh).isDict(name)) {
            return &solutionOf(mesh).subDict(name);
        }
    }
    return nullptr;
}

} // namespace vofcheck

#pragma once

#include "compat/Compat.hpp"
#include "surface/LevelCut.hpp"

#include <unordered_map>

namespace vofcheck {

/// The cells that an interface has come near, ready to be cut by planes normal to one direction.
class CellCuts {
public:
    static constexpr const char* name = "vofcheckCuts";

    /// The mesh's own store. It is emptied if `up` has turned, or if it holds many more cells than are `needed`.
    static CellCuts& of(const Foam::fvMesh& mesh, const Foam::vector& up, std::size_t needed);

    explicit CellCuts(const Foam::fvMesh& mesh) : mesh_(mesh) {}

    /// The height, along `up`, of the plane under which `share` of the cell lies.
    scalar heightOf(label cell, scalar share);

private:
    const Foam::fvMesh& mesh_;
    Foam::vector up_ = Foam::Zero;
    std::unordered_map<label, surface::LevelCut> cuts_;
};

} // namespace vofcheck

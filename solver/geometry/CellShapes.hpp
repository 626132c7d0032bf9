#pragma once

#include "compat/Compat.hpp"
#include "surface/Polyhedron.hpp"

#include <unordered_map>

namespace vofcheck {

inline surface::Vector toSurface(const Foam::vector& value) {
    return {value.x(), value.y(), value.z()};
}

inline Foam::vector toFoam(const surface::Vector& value) {
    return {static_cast<scalar>(value.x()), static_cast<scalar>(value.y()), static_cast<scalar>(value.z())};
}

/// The cells that an interface has come near, ready to be cut by a curved surface.
class CellShapes {
public:
    static constexpr const char* name = "vofcheckShapes";

    /// The mesh's own store, trimmed.
    static CellShapes& of(const Foam::fvMesh& mesh, std::size_t needed);

    explicit CellShapes(const Foam::fvMesh& mesh) : mesh_(mesh) {}

    /// Empties it if it holds many more cells than are `needed`.
    void trim(std::size_t needed);

    /// It stays valid until the next call of `of` or `trim`.
    const surface::Polyhedron& operator[](label cell);

private:
    const Foam::fvMesh& mesh_;
    std::unordered_map<label, surface::Polyhedron> shapes_;
};

} // namespace vofcheck

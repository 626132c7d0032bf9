#include "geometry/CellShapes.hpp"

#include "compat/MeshState.hpp"
#include "geometry/FaceFans.hpp"

namespace vofcheck {

using namespace Foam;

CellShapes& CellShapes::of(const fvMesh& mesh, std::size_t needed) {
    auto& store = geometricState<CellShapes>(mesh);
    store.trim(needed);
    return store;
}

void CellShapes::trim(std::size_t needed) {
    if (shapes_.size() > 3 * needed) {
        shapes_.clear();
    }
}

const surface::Polyhedron& CellShapes::operator[](label cell) {
    if (const auto known = shapes_.find(cell); known != shapes_.end()) {
        return known->second;
    }
    std::vector<const point*> corners;
    const auto indexOf = [&](const point& corner) {
        const auto index = std::find(corners.begin(), corners.end(), &corner) - corners.begin();
        if (index == static_cast<std::ptrdiff_t>(corners.size())) {
            corners.push_back(&corner);
        }
        return static_cast<int>(index);
    };
    std::vector<surface::Polyhedron::Triangle> triangles;
    forEachTriangle(mesh_, cell, [&](const point& middle, const point& from, const point& to, scalar side) {
        triangles.push_back({indexOf(middle), indexOf(side > 0 ? from : to), indexOf(side > 0 ? to : from)});
    });
    std::vector<surface::Vector> places(corners.size());
    std::transform(corners.begin(), corners.end(), places.begin(), [](const point* each) { return toSurface(*each); });
    return shapes_.try_emplace(cell, toSurface(mesh_.cellCentres()[cell]), std::move(places), triangles).first->second;
}

} // namespace vofcheck

#include "geometry/CellCuts.hpp"

#include "compat/MeshState.hpp"
#include "geometry/FaceFans.hpp"

namespace vofcheck {

using namespace Foam;

CellCuts& CellCuts::of(const fvMesh& mesh, const vector& up, std::size_t needed) {
    auto& store = geometricState<CellCuts>(mesh);
    if (up != store.up_ || store.cuts_.size() > 3 * needed) {
        store.cuts_.clear();
    }
    store.up_ = up;
    return store;
}

scalar CellCuts::heightOf(label cell, scalar share) {
    const point& centre = mesh_.cellCentres()[cell];
    surface::LevelCut& cut = cuts_[cell];
    if (cut.isEmpty()) {
        forEachTriangle(mesh_, cell, [&](const point& first, const point& second, const point& third, scalar side) {
            const vector middle = first - centre;
            const vector from = second - centre;
            const vector to = third - centre;
            cut.add({middle & up_, from & up_, to & up_}, 0.5 * side * (((from - middle) ^ (to - middle)) & up_));
        });
    }
    return (centre & up_) + cut.heightOf(share);
}

} // namespace vofcheck

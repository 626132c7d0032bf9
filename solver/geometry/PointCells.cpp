#include "geometry/PointCells.hpp"

#include <numeric>
#include <utility>

namespace vofcheck {

using namespace Foam;

bool hasCoupledFaces(const fvMesh& mesh) {
    bool found = Pstream::parRun();
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        found = found || patch.coupled();
    }
    return found;
}

PointCells::PointCells(const fvMesh& mesh) : start_(mesh.nPoints() + 1, 0) {
    const cellList& cells = mesh.cells();
    const faceList& faces = mesh.faces();
    const auto forEachCorner = [&](auto visit) {
        std::vector<label> lastCell(mesh.nPoints(), -1);
        forAll(cells, cell) {
            for (const label face : cells[cell]) {
                for (const label point : faces[face]) {
                    if (std::exchange(lastCell[point], cell) != cell) {
                        visit(point, cell);
                    }
                }
            }
        }
    };
    forEachCorner([&](label point, label /*cell*/) { ++start_[point + 1]; });
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    cells_.resize(start_.back());
    std::vector<label> next(start_);
    forEachCorner([&](label point, label cell) { cells_[next[point]++] = cell; });
}

} // namespace vofcheck

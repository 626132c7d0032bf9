#include "fused/advection/PieceFinder.hpp"
#include "geometry/CellShapes.hpp"
#include "surface/IsoCut.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

class IsoAlpha final : public PieceFinder {
public:
    IsoAlpha(const Flow& flow, const dictionary& controls)
        : flow_(flow), tolerance_(controls.lookupOrDefault<scalar>("isoFaceTol", 1e-8)) {}

    void begin(const std::vector<label>& /*cells*/, const PointValues& points) override {
        points.interpolate(flow_.alpha.oldTime(), pointAlpha_);
    }

    surface::Piece pieceIn(label cell) override {
        const fvMesh& mesh = flow_.mesh;
        const pointField& points = mesh.points();
        const point& centre = mesh.cellCentres()[cell];
        const faceList& faces = mesh.faces();
        const labelList& owners = mesh.faceOwner();
        cut_.clear();
        for (const label index : mesh.cells()[cell]) {
            const face& corners = faces[index];
            const bool looksOut = owners[index] == cell;
            forAll(corners, i) {
                const label corner = corners[looksOut ? i : corners.size() - 1 - i];
                cut_.addCorner(toSurface(points[corner] - centre), -pointAlpha_[corner]);
            }
            cut_.endFace();
        }
        surface::Piece piece = cut_.pieceHolding(flow_.alpha.oldTime()[cell], tolerance_);
        piece.centre += toSurface(centre);
        return piece;
    }

private:
    const Flow& flow_;
    scalar tolerance_;
    scalarField pointAlpha_;
    surface::IsoCut cut_;
};

} // namespace

std::unique_ptr<PieceFinder> makeIsoAlpha(const Flow& flow, const dictionary& controls) {
    return std::make_unique<IsoAlpha>(flow, controls);
}

} // namespace vofcheck

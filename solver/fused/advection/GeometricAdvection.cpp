// isoAdvector's method (Roenby, Bredmose and Jasak, R. Soc. Open Sci. 3, 2016): the piece of interface in each cell
// moves along its normal, and a face that drains the cell is as wet as the piece leaves it, on average over the step.
#include "reference/Fused.hpp"

#include "fused/advection/PieceFinder.hpp"
#include "fused/advection/SweptFace.hpp"
#include "fused/advection/Transport.hpp"
#include "geometry/CellShapes.hpp"

#include <algorithm>
#include <optional>

namespace vofcheck {

using namespace Foam;

namespace {

void snap(scalar* values, label count, scalar tolerance) {
    vectorised([&] {
        const scalar nearlyFull = 1 - tolerance;
#pragma omp simd
        for (label i = 0; i < count; ++i) {
            const scalar value = values[i];
            const scalar capped = value >= nearlyFull ? 1 : value;
            values[i] = value < tolerance ? 0 : capped;
        }
    });
}

/// Linear interpolation in the tetrahedron of a cell's centre and three corners of one of its faces.
struct CornerWeights {
    std::array<label, 3> points;
    vector weights; ///< The centre has the rest.
};

/// Takes the tetrahedron that holds `place`, or else the one that comes nearest.
CornerWeights cornerWeightsAt(const fvMesh& mesh, label cell, const point& place) {
    const point& centre = mesh.cellCentres()[cell];
    const pointField& points = mesh.points();
    const vector way = place - centre;
    CornerWeights best{};
    scalar bestMargin = -GREAT;
    const faceList& faces = mesh.faces();
    for (const label index : mesh.cells()[cell]) {
        const face& corners = faces[index];
        const vector a = points[corners[0]] - centre;
        for (label i = 2; i < corners.size(); ++i) {
            const vector b = points[corners[i - 1]] - centre;
            const vector c = points[corners[i]] - centre;
            const scalar volume = a & (b ^ c);
            if (sqr(volume) <= 1e-20 * magSqr(a) * magSqr(b) * magSqr(c)) {
                continue;
            }
            const vector weights = vector(way & (b ^ c), way & (c ^ a), way & (a ^ b)) * (1 / volume);
            if (const scalar margin = min(cmptMin(weights), 1 - cmptSum(weights)); margin > bestMargin) {
                best = {{corners[0], corners[i - 1], corners[i]}, weights};
                bestMargin = margin;
            }
            if (bestMargin >= 0) {
                return best;
            }
        }
    }
    return best;
}

/// Every outer iteration starts from the old alpha, so the interface is reconstructed at most once a step, and only if
/// something flows out of a cell that holds it.
class GeometricAdvection final : public Advection {
public:
    GeometricAdvection(Flow& flow, const dictionary& controls)
        : flow_(flow), mesh_(flow.mesh), controls_(controls),
          surfaceTolerance_(controls.lookupOrDefault<scalar>("surfCellTol", 1e-8)),
          snapTolerance_(controls.lookupOrDefault<scalar>("snapTol", 0)),
          boundingPasses_(controls.lookupOrDefault<label>("nAlphaBounds", 3)),
          clips_(controls.lookupOrDefault<Switch>("clip", true)), transport_(flow) {}

    void advect(bool firstOuter) override {
        if (firstOuter) {
            findSurfaceCells();
        }
        transport_.carryUpwind();
        findOutlets();
        if (returnReduce(!outlets_.empty(), orOp<bool>())) {
            transportGeometrically();
        }
        transport_.followDonors();
        // One of OpenFOAM's passes can carry an excess through several cells, and a sweep through one.
        transport_.bound(4 * boundingPasses_);
        transport_.finish();
        if (snapTolerance_ > 0 || clips_) {
            snap(flow_.alpha.primitiveFieldRef().data(), mesh_.nCells(), snapTolerance_);
        }
        flow_.alpha.correctBoundaryConditions();
    }

private:
    /// A cell's piece of interface, and where to find its velocity.
    struct Plane {
        bool exists;
        point centre;
        vector normal;
        CornerWeights corners;
        std::size_t firstFace; ///< In faces_.
    };

    struct Outlet {
        label surfaceCell; ///< Its place in surfaceCells_.
        label side;        ///< The face's place among the cell's.
        label face;
    };

    void findSurfaceCells() {
        const scalarField& alpha = flow_.alpha.oldTime();
        surfaceCells_.clear();
        forAll(alpha, cell) {
            if (mag(alpha[cell] - 0.5) < 0.5 - surfaceTolerance_) {
                surfaceCells_.push_back(cell);
            }
        }
        isReconstructed_ = false;
    }

    void findOutlets() {
        outlets_.clear();
        for (label i = 0; i < static_cast<label>(surfaceCells_.size()); ++i) {
            transport_.forEachOutlet(surfaceCells_[i], [&](label face, label side) {
                outlets_.push_back({i, side, face});
            });
        }
    }

    void reconstruct() {
        if (!finder_) {
            points_.emplace(mesh_);
            const bool isPlic = controls_.lookupOrDefault<word>("reconstructionScheme", "") == "plicRDF";
            finder_ = isPlic ? makePlicRdf(flow_, controls_) : makeIsoAlpha(flow_, controls_);
        }
        points_->select(surfaceCells_);
        points_->interpolate(flow_.U.oldTime(), oldPointVelocity_);
        finder_->begin(surfaceCells_, *points_);
        planes_.assign(surfaceCells_.size(), std::nullopt);
        faces_.clear();
        isReconstructed_ = true;
    }

    Plane planeIn(label cell) {
        const surface::Piece piece = finder_->pieceIn(cell);
        if (!piece.exists()) {
            return {false, Zero, Zero, {}, 0};
        }
        const point centre = toFoam(piece.centre);
        const std::size_t firstFace = faces_.size();
        faces_.resize(firstFace + mesh_.cells()[cell].size());
        return {true, centre, toFoam(piece.normal), cornerWeightsAt(mesh_, cell, centre), firstFace};
    }

    /// Along the normal, with the mean of the old and the latest velocity.
    scalar travelOf(const Plane& plane, label cell) const {
        const auto& [points, weights] = plane.corners;
        vector sum = (1 - cmptSum(weights)) * (flow_.U.oldTime()[cell] + flow_.U[cell]);
        for (direction corner = 0; corner < 3; ++corner) {
            sum += weights[corner] * (oldPointVelocity_[points[corner]] + pointVelocity_[points[corner]]);
        }
        return 0.5 * mesh_.time().deltaTValue() * (sum & plane.normal);
    }

    void transportGeometrically() {
        if (!isReconstructed_) {
            reconstruct();
        }
        points_->interpolate(flow_.U, pointVelocity_);
        const scalar step = mesh_.time().deltaTValue();
        for (std::size_t next = 0; next < outlets_.size();) {
            const label i = outlets_[next].surfaceCell;
            if (!planes_[i]) {
                planes_[i] = planeIn(surfaceCells_[i]);
            }
            const Plane& plane = *planes_[i];
            readAhead(8, &plane);
            const scalar travel = plane.exists ? travelOf(plane, surfaceCells_[i]) : 0;
            for (; next < outlets_.size() && outlets_[next].surfaceCell == i; ++next) {
                transport_.askFor(outlets_[std::min(next + 24, outlets_.size() - 1)].face);
                if (const label face = outlets_[next].face; plane.exists) {
                    SweptFace& swept = faces_[plane.firstFace + outlets_[next].side];
                    readAhead(48, &swept);
                    transport_.carry(face, step * transport_.flux(face) *
                                               swept.meanWetShare({mesh_, face, plane.centre, plane.normal}, travel));
                }
            }
        }
    }

    Flow& flow_;
    const fvMesh& mesh_;
    dictionary controls_;
    scalar surfaceTolerance_;
    scalar snapTolerance_;
    label boundingPasses_;
    bool clips_;
    Transport transport_;
    std::optional<PointValues> points_; ///< This and the finder are made when something first moves.
    std::unique_ptr<PieceFinder> finder_;
    bool isReconstructed_ = false;
    vectorField oldPointVelocity_;
    vectorField pointVelocity_;
    std::vector<label> surfaceCells_;
    std::vector<std::optional<Plane>> planes_;
    std::vector<SweptFace> faces_; ///< Of the cells that have a plane.
    std::vector<Outlet> outlets_;
};

} // namespace

std::unique_ptr<Advection> makeGeometricAdvection(Flow& flow, const dictionary& controls) {
    return std::make_unique<GeometricAdvection>(flow, controls);
}

} // namespace vofcheck

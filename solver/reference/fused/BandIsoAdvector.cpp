#include "reference/Fused.hpp"

#include "geometry/PointValues.hpp"
#include "multigrid/Vectorised.hpp"
#include "reference/fused/Transport.hpp"

#include "cellPointWeight.H"
#include "isoCutCell.H"
#include "isoCutFace.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

VOFCHECK_VECTORISED void snap(scalar* values, label count, scalar tolerance) {
    const scalar nearlyFull = 1 - tolerance;
#pragma omp simd
    for (label i = 0; i < count; ++i) {
        const scalar capped = values[i] >= nearlyFull ? 1 : values[i];
        values[i] = values[i] < tolerance ? 0 : capped;
    }
}

/// isoAdvector on OpenFOAM's cell and face cutters, working only near the interface. Every outer iteration
/// starts from the old alpha, so each cell is cut at most once a step, and only if something flows out of it.
class BandIsoAdvector final : public Advection {
public:
    BandIsoAdvector(Flow& flow, const dictionary& controls)
        : flow_(flow), mesh_(flow.mesh), surfaceTolerance_(controls.lookupOrDefault<scalar>("surfCellTol", 1e-8)),
          cutTolerance_(controls.lookupOrDefault<scalar>("isoFaceTol", 1e-8)),
          snapTolerance_(controls.lookupOrDefault<scalar>("snapTol", 0)),
          boundingPasses_(controls.lookupOrDefault<label>("nAlphaBounds", 3)),
          clips_(controls.lookupOrDefault<Switch>("clip", true)), points_(mesh_), transport_(flow),
          pointAlpha_(mesh_.nPoints(), 0.0), cellCutter_(mesh_, pointAlpha_), faceCutter_(mesh_, pointAlpha_) {}

    void advect(bool firstOuter) override {
        if (firstOuter) {
            findInterface();
        }
        transport_.carryUpwind();
        transportGeometrically();
        // One of OpenFOAM's passes can carry an excess through several cells, and a sweep through one.
        transport_.bound(4 * boundingPasses_);
        transport_.finish();
        snapAlpha();
    }

private:
    /// The piece of interface in one cell.
    struct Facet {
        scalar isoValue;
        point centre;
        vector normal;
        std::optional<cellPointWeight> weights; ///< Absent if the cell could not be cut.
    };

    void findInterface() {
        const volScalarField& alpha = flow_.alpha.oldTime();
        surfaceCells_.clear();
        forAll(alpha, cell) {
            if (alpha[cell] > surfaceTolerance_ && alpha[cell] < 1 - surfaceTolerance_) {
                surfaceCells_.push_back(cell);
            }
        }
        facets_.clear();
        facets_.resize(surfaceCells_.size());

        points_.select(surfaceCells_);
        points_.interpolate(alpha, pointAlpha_);
        points_.interpolate(flow_.U.oldTime(), oldPointVelocity_);
    }

    Facet cut(label cell) {
        constexpr label maxIterations = 100;
        if (cellCutter_.vofCutCell(cell, flow_.alpha.oldTime()[cell], cutTolerance_, maxIterations) != 0) {
            return {0, Zero, Zero, std::nullopt};
        }
        const point centre = cellCutter_.isoFaceCentre();
        const vector area = cellCutter_.isoFaceArea();
        return {cellCutter_.isoValue(), centre, area / mag(area), cellPointWeight(mesh_, centre, cell)};
    }

    scalar normalSpeed(const Facet& facet, label cell) const {
        const barycentric& weights = facet.weights->weights();
        vector sum = weights[0] * (flow_.U.oldTime()[cell] + flow_.U[cell]);
        for (direction corner = 0; corner < 3; ++corner) {
            const label point = facet.weights->faceVertices()[corner];
            sum += weights[corner + 1] * (oldPointVelocity_[point] + pointVelocity_[point]);
        }
        return 0.5 * (sum & facet.normal);
    }

    void transportGeometrically() {
        outlets_.clear();
        const cellList& cells = mesh_.cells();
        for (std::size_t i = 0; i < surfaceCells_.size(); ++i) {
            for (const label face : cells[surfaceCells_[i]]) {
                if (transport_.drains(surfaceCells_[i], face)) {
                    outlets_.emplace_back(i, face);
                }
            }
        }
        if (returnReduce(!outlets_.empty(), orOp<bool>())) {
            points_.interpolate(flow_.U, pointVelocity_);
        }
        const scalar step = mesh_.time().deltaTValue();
        for (const auto& [i, face] : outlets_) {
            const label cell = surfaceCells_[i];
            const Facet& facet = facets_[i] ? *facets_[i] : facets_[i].emplace(cut(cell));
            if (facet.weights) {
                transport_.carry(face, faceCutter_.timeIntegratedFaceFlux(
                                           face, facet.centre, facet.normal, normalSpeed(facet, cell), facet.isoValue,
                                           step, transport_.flux(face), mag(mesh_.faceAreas()[face])));
            }
        }
        transport_.followDonors();
    }

    void snapAlpha() {
        if (snapTolerance_ > 0 || clips_) {
            snap(flow_.alpha.primitiveFieldRef().data(), mesh_.nCells(), snapTolerance_);
        }
        flow_.alpha.correctBoundaryConditions();
    }

    Flow& flow_;
    const fvMesh& mesh_;
    scalar surfaceTolerance_;
    scalar cutTolerance_;
    scalar snapTolerance_;
    label boundingPasses_;
    bool clips_;
    PointValues points_;
    Transport transport_;
    scalarField pointAlpha_;
    vectorField oldPointVelocity_;
    vectorField pointVelocity_;
    isoCutCell cellCutter_;
    isoCutFace faceCutter_;
    std::vector<label> surfaceCells_;
    std::vector<std::optional<Facet>> facets_;
    std::vector<std::pair<std::size_t, label>> outlets_; ///< A surface cell's number, and a face that drains it.
};

} // namespace

std::unique_ptr<Advection> makeBandIsoAdvector(Flow& flow, const dictionary& controls) {
    return std::make_unique<BandIsoAdvector>(flow, controls);
}

} // namespace vofcheck

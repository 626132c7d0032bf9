#include "advection/BandIsoAdvector.hpp"

#include "advection/PointValues.hpp"
#include "advection/Transport.hpp"

#include "cellPointWeight.H"
#include "isoCutCell.H"
#include "isoCutFace.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

/// isoAdvector on OpenFOAM's cell and face cutters, working only near the interface. Every outer iteration
/// starts from the old alpha, so each cell is cut at most once a step, and only if something flows out of it.
class BandIsoAdvector final : public Advection {
public:
    BandIsoAdvector(Flow& flow, const dictionary& controls)
        : flow_(flow), mesh_(flow.mesh), surfaceTolerance_(controls.lookupOrDefault<scalar>("surfCellTol", 1e-8)),
          cutTolerance_(controls.lookupOrDefault<scalar>("isoFaceTol", 1e-8)),
          snapTolerance_(controls.lookupOrDefault<scalar>("snapTol", 0)),
          boundingPasses_(controls.lookupOrDefault<label>("nAlphaBounds", 3)),
          clips_(controls.lookupOrDefault<Switch>("clip", true)), points_(mesh_), transport_(mesh_),
          pointAlpha_(mesh_.nPoints(), 0.0), cellCutter_(mesh_, pointAlpha_), faceCutter_(mesh_, pointAlpha_) {}

    void advect(bool firstOuter) override {
        if (firstOuter) {
            findInterface();
        }
        transportUpwind();
        transportGeometrically();
        updateAlpha();
        updateMassFlux();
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

    void transportUpwind() {
        const scalar step = mesh_.time().deltaTValue();
        const volScalarField& alpha = flow_.alpha.oldTime();
        const surfaceScalarField& oldPhi = flow_.phi.oldTime();
        const labelList& owner = mesh_.faceOwner();
        const labelList& neighbour = mesh_.faceNeighbour();
        forAll(neighbour, face) {
            const scalar flux = 0.5 * (oldPhi[face] + flow_.phi[face]);
            transport_.flux[face] = flux;
            transport_.water[face] = flux * alpha[flux >= 0 ? owner[face] : neighbour[face]] * step;
        }
        forAll(mesh_.boundary(), patch) {
            const fvPatchScalarField& outside = alpha.boundaryField()[patch];
            const scalarField& before = oldPhi.boundaryField()[patch];
            const scalarField& now = flow_.phi.boundaryField()[patch];
            const label start = mesh_.boundaryMesh()[patch].start();
            const bool coupled = outside.coupled();
            forAll(outside, i) {
                const scalar flux = 0.5 * (before[i] + now[i]);
                transport_.flux[start + i] = flux;
                transport_.water[start + i] =
                    flux * (coupled && flux >= 0 ? alpha[owner[start + i]] : outside[i]) * step;
            }
        }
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
        points_.interpolate(flow_.U, pointVelocity_);
        const scalar step = mesh_.time().deltaTValue();
        for (std::size_t i = 0; i < surfaceCells_.size(); ++i) {
            const label cell = surfaceCells_[i];
            for (const label face : mesh_.cells()[cell]) {
                if (!transport_.drains(cell, face)) {
                    continue;
                }
                const Facet& facet = facets_[i] ? *facets_[i] : facets_[i].emplace(cut(cell));
                if (facet.weights) {
                    transport_.water[face] = faceCutter_.timeIntegratedFaceFlux(
                        face, facet.centre, facet.normal, normalSpeed(facet, cell), facet.isoValue, step,
                        transport_.flux[face], mag(mesh_.faceAreas()[face]));
                }
            }
        }
        transport_.followDonors();
    }

    void updateAlpha() {

        const scalarField& before = flow_.alpha.oldTime();
        scalarField& alpha = flow_.alpha.primitiveFieldRef();
        transport_.apply(before, alpha);
        // One of OpenFOAM's passes can carry an excess through several cells, and a sweep through one.
        transport_.bound(before, alpha, 4 * boundingPasses_);
        if (snapTolerance_ > 0 || clips_) {
            for (scalar& value : alpha) {
                if (value < snapTolerance_) {
                    value = 0;
                } else if (value >= 1 - snapTolerance_) {
                    value = 1;
                }
            }
        }
        flow_.alpha.correctBoundaryConditions();
    }

    void updateMassFlux() {
        const scalar air = flow_.physics.airDensity;
        const scalar excess = (flow_.physics.waterDensity - air) / mesh_.time().deltaTValue();
        const auto fill = [&](scalarField& massFlux, label start) {
            forAll(massFlux, i) {
                massFlux[i] = excess * transport_.water[start + i] + air * transport_.flux[start + i];
            }
        };
        fill(flow_.rhoPhi.primitiveFieldRef(), 0);
        forAll(mesh_.boundary(), patch) {
            fill(flow_.rhoPhi.boundaryFieldRef()[patch], mesh_.boundaryMesh()[patch].start());
        }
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
};

} // namespace

std::unique_ptr<Advection> makeBandIsoAdvector(Flow& flow, const dictionary& controls) {
    return std::make_unique<BandIsoAdvector>(flow, controls);
}

} // namespace vofcheck

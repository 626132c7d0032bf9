#include "compat/Notes.hpp"
#include "forces/CurvatureModel.hpp"
#include "geometry/Extension.hpp"
#include "geometry/InterfaceCells.hpp"
#include "geometry/MeshHalo.hpp"
#include "linear.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// The curvature of quadrics that are fitted to the water in the cells. docs/forces.md gives the method.
class FittedCurvature final : public CurvatureModel {
public:
    tmp<volScalarField> curvature(const volScalarField& alpha, const ContactAngles& angles) override {
        const fvMesh& mesh = alpha.mesh();
        tmp<volScalarField> kappa = zeroInCells("fittedCurvature", mesh, dimless / dimLength);
        if (mesh.nGeometricD() < 2) {
            return kappa;
        }
        InterfaceCells band(alpha, [&](const fvPatch& patch, label face) { return angles.at(patch, face); });
        const Estimates estimates =
            surface::reconstruct(band.cells, std::move(band.crossings), band.space, MeshHalo(mesh));

        tmp<volScalarField> isKnown = zeroInCells("hasCurvature", mesh, dimless);
        scalarField& values = kappa.ref().primitiveFieldRef();
        scalarField& known = isKnown.ref().primitiveFieldRef();
        for (std::size_t i = 0; i < estimates.size(); ++i) {
            if (const std::optional<surface::Estimate>& estimate = estimates[i]) {
                values[band.labels[i]] = estimate->curvature;
                known[band.labels[i]] = 1;
            }
        }
        extendOutward(kappa.ref(), isKnown.ref(), band.labels);
        warnOfLimits(band, estimates);
        return kappa;
    }

    /// A face between a cut cell and a full or empty one takes the cut cell's curvature. One pressure in that cell then
    /// balances all such faces. Otherwise their differences would blow air through it, with only the air's inertia.
    tmp<surfaceScalarField> onFaces(const volScalarField& alpha, const volScalarField& kappa) const override {
        const fvMesh& mesh = alpha.mesh();
        tmp<surfaceScalarField> result = linearInterpolate(kappa);
        scalarField& inner = result.ref().primitiveFieldRef();
        const labelUList& owner = mesh.owner();
        const labelUList& neighbour = mesh.neighbour();
        forAll(neighbour, face) {
            const label near = owner[face];
            const label far = neighbour[face];
            if (kappa[near] != kappa[far]) {
                inner[face] = blend(alpha[near], kappa[near], alpha[far], kappa[far]);
            }
        }
        for (fvsPatchScalarField& patch : result.ref().boundaryFieldRef()) {
            if (patch.coupled()) {
                const scalarField fractions(alpha.boundaryField()[patch.patch().index()].patchNeighbourField());
                const scalarField values(kappa.boundaryField()[patch.patch().index()].patchNeighbourField());
                forAll(patch, face) {
                    const label near = patch.patch().faceCells()[face];
                    patch[face] = blend(alpha[near], kappa[near], fractions[face], values[face]);
                }
            }
        }
        return result;
    }

private:
    using Estimates = std::vector<std::optional<surface::Estimate>>;

    /// In cells. A tanh profile that goes from 2% to 98% over four cells has this much, and is about where the gradient
    /// of alpha gives the better curvature on cubes. MULES with compression has a quarter of it.
    static constexpr scalar mostSmear = 0.5;

    /// A sharp interface has a quarter of a cell of its lesser phase, so this is two fifths as much again.
    static constexpr scalar mostUnresolved = 0.1;
    static constexpr scalar leastDroplet = 0.01;

    /// The root of alpha (1 - alpha), as the side of a cut corner is the root of its area. It is made linear near zero,
    /// where round-off would otherwise show.
    static scalar weightOf(scalar alpha) {
        const scalar mixed = max(alpha * (1 - alpha), scalar(0));
        return 1e-5 + mixed / Foam::sqrt(mixed + 1e-6);
    }

    static scalar blend(scalar nearAlpha, scalar near, scalar farAlpha, scalar far) {
        const scalar share = weightOf(farAlpha);
        return near + (far - near) * share / (share + weightOf(nearAlpha));
    }

    static void warnOfLimits(const InterfaceCells& band, const Estimates& estimates) {
        scalar swept = 0;      // The volume that the surface would sweep in crossing one cell.
        scalar misplaced = 0;  // The volume on its wrong side.
        scalar unresolved = 0; // The lesser phase of the cells that it does not come near.
        for (std::size_t i = 0; i < estimates.size(); ++i) {
            const surface::BandCell& cell = band.cells[i];
            if (const std::optional<surface::Estimate>& estimate = estimates[i]) {
                swept += estimate->area * cell.shape->widthAlong(estimate->surface.normal);
                misplaced += mag(estimate->excess);
            } else if (const scalar lesser = min(cell.alpha, 1 - cell.alpha); lesser > leastDroplet) {
                unresolved += lesser * cell.shape->volume();
            }
        }
        const vector sums = returnReduce(vector(swept, misplaced, unresolved), sumOp<vector>());
        if (sums.y() > mostSmear * sums.x()) {
            warn("the interface is smeared over more than four cells, where the fitted curvature may be worse than the "
                 "solver's own. Compress it (cAlpha 1), or use a geometric advection");
        }
        if (sums.z() > mostUnresolved * sums.x()) {
            warn("much of the interface is spray or film thinner than a cell, to which the fitted curvature gives no "
                 "surface tension of its own. Refine the mesh there");
        }
    }
};

const CurvatureModels fitted("fitted", construct<CurvatureModel, FittedCurvature>);

} // namespace

} // namespace vofcheck

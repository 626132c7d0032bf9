#include "plugin/HostCurvature.hpp"

#include "compat/MeshState.hpp"
#include "fvcSnGrad.H"
#include "fvcSurfaceIntegrate.H"
#include "linear.H"
#include "plugin/StandIns.hpp"
#include "wallFvPatch.H"

namespace vofcheck {

using namespace Foam;

namespace {

struct FaceCurvature {
    static constexpr const char* name = "vofcheckFaceCurvature";

    explicit FaceCurvature(const fvMesh& /*mesh*/) {}

    const volScalarField* inCells = nullptr; ///< The host's; null if nothing is replaced.
    scalarField inner;
    std::vector<scalarField> patches;
    label lastStep = -1;
    bool wasUsed = false;
};

/// OpenFOAM's linear interpolation, except for a product with the curvature.
class CurvatureInterpolation final : public linear<scalar> {
public:
    explicit CurvatureInterpolation(const fvMesh& grid) : linear<scalar>(grid) {}

    using linear<scalar>::interpolate;

    tmp<surfaceScalarField> interpolate(const volScalarField& field) const override {
        tmp<surfaceScalarField> result = linear<scalar>::interpolate(field);
        auto& ours = geometricState<FaceCurvature>(mesh());
        if (ours.inCells != nullptr && field.dimensions() == dimPressure && hasFactor(field, *ours.inCells)) {
            replace(result.ref(), field, ours);
            ours.wasUsed = true;
        }
        return result;
    }

private:
    /// OpenFOAM names a product "(first*second)".
    static bool hasFactor(const volScalarField& product, const volScalarField& factor) {
        const std::string& name = product.name();
        const std::string& part = factor.name();
        return name.find("*" + part + ")") != std::string::npos || name.find("(" + part + "*") != std::string::npos;
    }

    /// Sigma may vary, and the host does not register it. So it is found from the product on both sides of a face.
    static scalar sigmaOf(scalar nearProduct, scalar near, scalar farProduct, scalar far) {
        return (nearProduct * near + farProduct * far) / (sqr(near) + sqr(far) + ROOTVSMALL);
    }

    void replace(surfaceScalarField& result, const volScalarField& product, const FaceCurvature& ours) const {
        const volScalarField& kappa = *ours.inCells;
        const labelUList& owner = mesh().owner();
        const labelUList& neighbour = mesh().neighbour();
        scalarField& inner = result.primitiveFieldRef();
        forAll(neighbour, face) {
            const label near = owner[face];
            const label far = neighbour[face];
            inner[face] = ours.inner[face] == 0
                              ? 0
                              : ours.inner[face] * sigmaOf(product[near], kappa[near], product[far], kappa[far]);
        }
        for (fvsPatchScalarField& patch : result.boundaryFieldRef()) {
            const label index = patch.patch().index();
            forAll(patch, face) {
                const label near = patch.patch().faceCells()[face];
                patch[face] = ours.patches[index][face] * sigmaOf(product[near], kappa[near],
                                                                  product.boundaryField()[index][face],
                                                                  kappa.boundaryField()[index][face]);
            }
        }
    }
};

struct InterpolationHook {
    using Scheme = surfaceInterpolationScheme<scalar>;
    using Entries = StandIns<InterpolationHook, tmp<Scheme>, const fvMesh&, Istream&>;

    InterpolationHook() {
        Entries::install(*Scheme::MeshConstructorTablePtr_, [](const word& name) { return name == "linear"; });
    }

    static tmp<Scheme> intercept(Entries::Constructor /*original*/, const fvMesh& mesh, Istream& /*words*/) {
        return tmp<Scheme>(new CurvatureInterpolation(mesh));
    }
};

bool mayHaveAngle(const fvPatchScalarField& patch) {
    return isA<wallFvPatch>(patch.patch()) || patch.type().find("ontactAngle") != std::string::npos;
}

} // namespace

ContactAngles contactAnglesOfHost(const volScalarField& alpha) {
    const fvMesh& mesh = alpha.mesh();
    const bool hasNormal = mesh.foundObject<surfaceScalarField>("nHatf");
    ContactAngles angles;
    for (const fvPatchScalarField& patch : alpha.boundaryField()) {
        if (!mayHaveAngle(patch) || patch.type() == "zeroGradient" || patch.coupled()) {
            continue;
        }
        if (!hasNormal) {
            throw Unable("the contact angle of the patch ", patch.patch().name().c_str(),
                         " is taken from the field nHatf, and this solver registers none");
        }
        const scalarField& flux = mesh.lookupObject<surfaceScalarField>("nHatf").boundaryField()[patch.patch().index()];
        scalarField byFace(patch.size());
        forAll(byFace, face) {
            byFace[face] = Foam::acos(std::clamp<scalar>(flux[face] / (patch.patch().magSf()[face] + VSMALL), -1, 1));
        }
        angles.set(patch.patch().name(), byFace);
    }
    return angles;
}

scalarField curvatureInCells(const volScalarField& alpha, const word& name) {
    const fvMesh& mesh = alpha.mesh();
    if (!mesh.foundObject<surfaceScalarField>(name)) {
        return mesh.foundObject<volScalarField>(name) ? mesh.lookupObject<volScalarField>(name).primitiveField()
                                                      : scalarField();
    }
    // Each face counts by the force that acts on it.
    const surfaceScalarField weights(mag(fvc::snGrad(alpha)) * mesh.magSf());
    scalarField means(fvc::surfaceSum(weights * mesh.lookupObject<surfaceScalarField>(name))().primitiveField());
    means /= fvc::surfaceSum(weights)().primitiveField() + VSMALL;
    return means;
}

void replaceOnFaces(const volScalarField& kappa, const tmp<surfaceScalarField>& onFaces) {
    static const InterpolationHook installed;
    auto& ours = geometricState<FaceCurvature>(kappa.mesh());
    const label step = kappa.time().timeIndex();
    if (std::exchange(ours.lastStep, step) == step - 1 && ours.inCells != nullptr && !ours.wasUsed) {
        warn("the solver takes the curvature to the faces itself, which leaves larger currents at a moving interface. "
             "Make linear the default of interpolationSchemes");
    }
    ours.inCells = &kappa;
    ours.inner = onFaces().primitiveField();
    ours.patches.clear();
    for (const fvsPatchScalarField& patch : onFaces().boundaryField()) {
        ours.patches.emplace_back(patch);
    }
}

void restoreOnFaces(const fvMesh& mesh) {
    geometricState<FaceCurvature>(mesh).inCells = nullptr;
}

} // namespace vofcheck

#include "correction/FaceSplitting.hpp"

#include "compat/MeshState.hpp"
#include "fvcGrad.H"
#include "linear.H"
#include "snGradScheme.H"

namespace vofcheck {

using namespace Foam;

namespace {

constexpr char minimumName[] = "minimumCorrected";
constexpr char orthogonalName[] = "orthogonalCorrected";

void split(bool minimum, const vectorField& areas, const vectorField& distances, scalarField& coefficients,
           vectorField& corrections) {
    forAll(areas, face) {
        const vector normal = areas[face] / mag(areas[face]);
        const vector& d = distances[face];
        coefficients[face] = minimum ? (normal & d) / magSqr(d) : 1 / mag(d);
        corrections[face] = normal - coefficients[face] * d;
    }
}

template <const char* Name>
struct SplitFaces {
    static constexpr const char* name = Name;

    explicit SplitFaces(const fvMesh& mesh)
        : coefficient(unregistered("coefficient", mesh), mesh.nonOrthDeltaCoeffs()),
          correction(unregistered("correction", mesh), mesh.nonOrthCorrectionVectors()) {
        const bool minimum = word(Name) == minimumName;
        split(minimum, mesh.Sf(), mesh.delta()(), coefficient.primitiveFieldRef(), correction.primitiveFieldRef());
        forAll(mesh.boundary(), index) {
            const fvPatch& patch = mesh.boundary()[index];
            if (patch.coupled()) {
                split(minimum, patch.Sf(), patch.delta()(), coefficient.boundaryFieldRef()[index],
                      correction.boundaryFieldRef()[index]);
            }
        }
    }

    static IOobject unregistered(const char* part, const fvMesh& mesh) {
        return {part, mesh.time().constant(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, false};
    }

    static FaceSplitting of(const fvMesh& mesh) {
        const SplitFaces& faces = geometricState<SplitFaces>(mesh);
        return {faces.coefficient, faces.correction};
    }

    surfaceScalarField coefficient;
    surfaceVectorField correction;
};

template <class Type, const char* Name>
class SplitSnGrad final : public fv::snGradScheme<Type> {
public:
    using CellField = compat::CellField<Type>;
    using FaceField = compat::FaceField<Type>;

    SplitSnGrad(const fvMesh& mesh, Istream& /*arguments*/)
        : fv::snGradScheme<Type>(mesh), splitting_(FaceSplitting::of(mesh, Name)) {}

    const word& type() const override {
        static const word name(Name);
        return name;
    }
    tmp<surfaceScalarField> deltaCoeffs(const CellField& /*field*/) const override { return splitting_.coefficient; }
    bool corrected() const noexcept override { return true; }

    tmp<FaceField> correction(const CellField& field) const override {
        using Gradient = typename outerProduct<vector, Type>::type;
        return linear<Gradient>(this->mesh()).dotInterpolate(splitting_.correction, fvc::grad(field));
    }

private:
    FaceSplitting splitting_;
};

template <class Type, const char* Name>
using SnGradEntry = typename fv::snGradScheme<Type>::template addMeshConstructorToTable<SplitSnGrad<Type, Name>>;

const SnGradEntry<scalar, minimumName> minimumScalar{word(minimumName)};
const SnGradEntry<vector, minimumName> minimumVector{word(minimumName)};
const SnGradEntry<scalar, orthogonalName> orthogonalScalar{word(orthogonalName)};
const SnGradEntry<vector, orthogonalName> orthogonalVector{word(orthogonalName)};

} // namespace

bool FaceSplitting::isKnown(const word& scheme) {
    return scheme == "corrected" || scheme == minimumName || scheme == orthogonalName;
}

FaceSplitting FaceSplitting::of(const fvMesh& mesh, const word& scheme) {
    if (scheme == "corrected") {
        return {mesh.nonOrthDeltaCoeffs(), mesh.nonOrthCorrectionVectors()};
    }
    return scheme == minimumName ? SplitFaces<minimumName>::of(mesh) : SplitFaces<orthogonalName>::of(mesh);
}

} // namespace vofcheck

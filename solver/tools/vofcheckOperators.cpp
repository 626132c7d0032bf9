// Holds the operators that OpenFOAM's libraries bring to values that we compute ourselves.
//
// It is a program apart, and uses no field algebra, because each template that it instantiated would take the place of
// the library's own copy.
#include "tools/PlainMesh.hpp"

#include "IStringStream.H"
#include "argList.H"
#include "convectionScheme.H"
#include "divScheme.H"
#include "fvMatrices.H"
#include "gradScheme.H"
#include "laplacianScheme.H"
#include "snGradScheme.H"

#include <memory>

namespace {

using namespace Foam;
using namespace vofcheck;

class Examination {
public:
    explicit Examination(const fvMesh& mesh) : mesh_(mesh), plain_(mesh) {}

    void checkGeometry() {
        const label inner = mesh_.nInternalFaces();
        compare("face areas", inner, mesh_.Sf(), [&](label face) { return plain_.areas[face]; });
        compare("face centres", inner, mesh_.Cf(), [&](label face) { return plain_.middles[face]; });
        compareCells("cell volumes", mesh_.V(), plain_.volumes);
        compareCells("cell centres", mesh_.C(), plain_.centres);
    }

    template <class T, class Formula>
    void checkField(const std::string& kind, Formula formula) {
        const compat::CellField<T> field = fieldOf<T>(kind, formula);
        const auto gradient = plain_.gradient(field);
        const auto normal = [&](label face) { return plain_.normalGradient(field, gradient, face); };
        const label inner = mesh_.nInternalFaces();
        compare("linear interpolation of a " + kind, inner,
                surfaceInterpolationScheme<T>::New(mesh_, words("linear"))().interpolate(field)(),
                [&](label face) { return plain_.interpolate(field, face); });
        compareCells("Gauss gradient of a " + kind,
                     fv::gradScheme<T>::New(mesh_, words("Gauss linear"))().calcGrad(field, "gradient")(), gradient);
        const auto snGrad = fv::snGradScheme<T>::New(mesh_, words("corrected"));
        compare("non-orthogonal correction of a " + kind, inner, snGrad().correction(field)(), [&](label face) {
            return normal(face) -
                   snGrad().deltaCoeffs(field)()[face] * (field[plain_.neighbour[face]] - field[plain_.owner[face]]);
        });

        const auto laplacian = plain_.divergence<T>([&](label face) { return mag(plain_.areas[face]) * normal(face); });
        const surfaceScalarField one(compat::named("one", mesh_), mesh_, dimensionedScalar("one", dimless, 1));
        auto scheme = fv::laplacianScheme<T, scalar>::New(mesh_, words("Gauss linear corrected"));
        compareCells("explicit Laplacian of a " + kind, scheme.ref().fvcLaplacian(one, field)(), laplacian);
        compareCells("implicit Laplacian of a " + kind, applied(scheme.ref().fvmLaplacian(one, field)(), field),
                     laplacian);

        const surfaceScalarField& flux = mesh_.magSf();
        compareCells(
            "Gauss convection of a " + kind,
            applied(fv::convectionScheme<T>::New(mesh_, flux, words("Gauss linear"))().fvmDiv(flux, field)(), field),
            plain_.divergence<T>(
                [&](label face) { return mag(plain_.areas[face]) * plain_.interpolate(field, face); }));
        if constexpr (std::is_same_v<T, vector>) {
            compareCells("Gauss divergence",
                         fv::divScheme<vector>::New(mesh_, words("Gauss linear")).ref().fvcDiv(field)(),
                         plain_.divergence<scalar>(
                             [&](label face) { return plain_.areas[face] & plain_.interpolate(field, face); }));
            checkTensors(gradient);
        }
    }

    void checkLeastSquares() {
        const vector slope(1, -2, 3);
        const volScalarField plane =
            fieldOf<scalar>("plane", [&](const point& x) { return mesh_.bounds().mag() * (slope & x); });
        compareCells("least-squares gradient",
                     fv::gradScheme<scalar>::New(mesh_, words("leastSquares"))().calcGrad(plane, "gradient")(),
                     std::vector<vector>(mesh_.nCells(), slope));
    }

    std::string wrong;

private:
    Istream& words(const char* text) {
        words_ = std::make_unique<IStringStream>(text);
        return *words_;
    }

    template <class T, class Formula>
    compat::CellField<T> fieldOf(const word& name, Formula formula) const {
        compat::CellField<T> field(compat::named(name, mesh_), mesh_, dimensioned<T>(name, dimless, Zero),
                                   "zeroGradient");
        forAll(field, cell) {
            field[cell] = formula(plain_.centres[cell] / mesh_.bounds().mag());
        }
        field.correctBoundaryConditions();
        return field;
    }

    /// The matrix times the field, less its source, per volume. It is whole in the inner cells.
    template <class T>
    std::vector<T> applied(const fvMatrix<T>& matrix, const compat::CellField<T>& field) const {
        std::vector<T> image(field.size());
        forAll(field, cell) {
            image[cell] = (matrix.diag()[cell] * field[cell] - matrix.source()[cell]) / plain_.volumes[cell];
        }
        forAll(plain_.neighbour, face) {
            const label near = plain_.owner[face];
            const label far = plain_.neighbour[face];
            image[near] += matrix.upper()[face] * field[far] / plain_.volumes[near];
            image[far] += matrix.lower()[face] * field[near] / plain_.volumes[far];
        }
        return image;
    }

    /// A temporary is reused for the result, which is where a compiler's trust in __restrict__ shows.
    void checkTensors(const std::vector<tensor>& values) {
        const auto temporary = [&] {
            tmp<tensorField> field(new tensorField(mesh_.nCells()));
            std::transform(values.begin(), values.end(), field.ref().begin(),
                           [](const tensor& each) { return each + 50 * tensor::I; });
            return field;
        };
        const tensorField given(temporary());
        compare("dev2 of a tensor field", given.size(), dev2(temporary())(), [&](label i) { return dev2(given[i]); });
        compare("inverse of a tensor field", given.size(), inv(temporary())(), [&](label i) { return inv(given[i]); });
    }

    template <class Theirs, class Ours>
    void compare(const std::string& name, label count, const Theirs& theirs, Ours ours) {
        scalar difference = 0;
        scalar size = 0;
        for (label i = 0; i < count; ++i) {
            difference += mag(theirs[i] - ours(i));
            size += mag(ours(i));
        }
        Info << name.c_str() << ": differs by " << difference / size << endl;
        if (!(difference < 1e-9 * size)) {
            wrong += (wrong.empty() ? "" : ", ") + name;
        }
    }

    /// Versions differ in what they do at the boundary, so the cells there are left out.
    template <class Theirs, class T>
    void compareCells(const std::string& name, const Theirs& theirs, const std::vector<T>& ours) {
        std::vector<T> theirInner;
        std::vector<T> ourInner;
        for (label cell = 0; cell < mesh_.nCells(); ++cell) {
            if (plain_.isInner[cell]) {
                theirInner.push_back(theirs[cell]);
                ourInner.push_back(ours[cell]);
            }
        }
        compare(name, static_cast<label>(ourInner.size()), theirInner, [&](label i) { return ourInner[i]; });
    }

    const fvMesh& mesh_;
    PlainMesh plain_;
    std::unique_ptr<IStringStream> words_;
};

} // namespace

int main(int argc, char* argv[]) {
    compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    const Time runTime(Time::controlDictName, args);
    const fvMesh mesh(compat::meshOf(runTime));
    if (4 * mesh.nCells() != mesh.nFaces() + mesh.nInternalFaces()) {
        FatalErrorInFunction << "check_libraries needs the mesh tetMesh" << exit(FatalError);
    }

    Examination examination(mesh);
    examination.checkGeometry();
    examination.checkField<scalar>(
        "scalar", [](const point& x) { return Foam::sin(3 * x.x() + 1) * Foam::exp(x.y() - 2 * x.z()); });
    examination.checkField<vector>("vector", [](const point& x) {
        return vector(x.y() * x.z(), Foam::cos(4 * x.x() - x.z()), sqr(x.x() + 2 * x.y()));
    });
    examination.checkLeastSquares();
    if (!examination.wrong.empty()) {
        FatalErrorInFunction << "OpenFOAM's libraries give wrong values for: " << examination.wrong.c_str()
                             << ".\nCompile them again at -O2, or with -D__restrict__=" << exit(FatalError);
    }
    Info << "End" << endl;
    return 0;
}

// Fills any mesh with the spheres of its controlDict, and writes their fitted curvature for FittedMeshTest.
#include "argList.H"
#include "forces/CurvatureModel.hpp"
#include "measure/VolumeFraction.hpp"

#include <fstream>
#include <random>

namespace {

using namespace Foam;
using namespace vofcheck;

Shape spheresOf(const dictionary& given, const fvMesh& mesh) {
    const auto centres = compat::read<List<point>>(given, "centres");
    const auto radius = compat::read<scalar>(given, "radius");
    const vector resolved = Shape::resolvedAxes(given, mesh);
    const auto level = [=](const point& x) {
        scalar least = GREAT;
        for (const point& centre : centres) {
            least = min(least, mag(cmptMultiply(resolved, x - centre)));
        }
        return least - radius;
    };
    return {level, 1, given.lookupOrDefault<int>("refinements", 2), true};
}

/// Gives a share of the cells any value, and most often one that is awkward.
void spoil(volScalarField& alpha, scalar share) {
    std::mt19937 random(5);
    std::uniform_real_distribution<scalar> draw(0, 1);
    for (scalar& value : alpha.primitiveFieldRef()) {
        const std::array<scalar, 7> choices{0, 1, 0.5, 1e-7, -1e-3, 1.001, draw(random)};
        value = draw(random) < share ? choices.at(random() % choices.size()) : value;
    }
}

} // namespace

int main(int argc, char* argv[]) {
    compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    Time runTime(Time::controlDictName, args);
    fvMesh mesh(compat::meshOf(runTime));
    const dictionary& given = runTime.controlDict();
    const auto model = CurvatureModel::select("fitted");
    ContactAngles angles;
    angles.set("floor", given.lookupOrDefault<scalar>("angle", 90) * constant::mathematical::pi / 180);

    volScalarField alpha(zeroInCells("alpha", mesh, dimless));
    const auto fill = [&] {
        alpha.primitiveFieldRef() = volumeFractions(mesh, spheresOf(given, mesh));
        spoil(alpha, given.lookupOrDefault<scalar>("spoilt", 0));
        alpha.correctBoundaryConditions();
    };
    if (given.found("stretch")) {
        fill();
        model->curvature(alpha, angles);
        ++runTime;
        mesh.movePoints(pointField(compat::read<scalar>(given, "stretch") * mesh.points()));
    }
    // Ranks cut their cells into other tetrahedra, so they read the alpha of a serial run.
    if (Pstream::parRun()) {
        alpha == volScalarField(compat::named("alpha", mesh, IOobject::MUST_READ), mesh);
        alpha.correctBoundaryConditions();
    } else {
        fill();
        alpha.write();
    }
    const volScalarField kappa(model->curvature(alpha, angles));
    const surfaceScalarField onFaces(model->onFaces(alpha, kappa));

    // A line has the place, alpha and the curvature. A face has its owner's alpha.
    std::ofstream file(runTime.path() / "curvature");
    file.precision(17);
    const auto write = [&](const point& place, scalar fraction, scalar value) {
        file << place.x() << ' ' << place.y() << ' ' << place.z() << ' ' << fraction << ' ' << value << '\n';
    };
    forAll(kappa, cell) {
        write(mesh.cellCentres()[cell], alpha[cell], kappa[cell]);
    }
    forAll(mesh.neighbour(), face) {
        write(mesh.faceCentres()[face], alpha[mesh.owner()[face]], onFaces[face]);
    }
    for (const fvsPatchScalarField& patch : onFaces.boundaryField()) {
        for (label face = 0; patch.coupled() && face < patch.size(); ++face) {
            write(patch.patch().Cf()[face], alpha[patch.patch().faceCells()[face]], patch[face]);
        }
    }
    return 0;
}

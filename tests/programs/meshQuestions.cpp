// Answers what MeshTest asks about our classes on a real mesh. It prints one number, which should be zero.
#include "argList.H"
#include "correction/FaceSplitting.hpp"
#include "forces/GravityModel.hpp"
#include "fvMatrices.H"
#include "fvmLaplacian.H"
#include "fvmSup.H"

#include <iostream>
#include <vector>

namespace {

using namespace Foam;
using namespace vofcheck;

/// How far `fast` is from PCG on a vector's symmetric equation.
scalar differenceOfSolvers(const fvMesh& mesh) {
    std::vector<vectorField> solutions;
    for (const char* solver : {"PCG", "fast"}) {
        volVectorField field(compat::named("field", mesh), mesh, dimensionedVector("zero", dimless, Zero),
                             "zeroGradient");
        const dimensionedScalar rate("rate", dimless / dimArea, 1);
        fvVectorMatrix equation(fvm::Sp(rate, field) - fvm::laplacian(field));
        equation.source() = mesh.C().primitiveField() * compat::volumes(mesh);
        dictionary controls;
        controls.add("solver", word(solver));
        controls.add("preconditioner", word("DIC"));
        controls.add("tolerance", scalar(1e-13));
        equation.solve(controls);
        solutions.emplace_back(field.primitiveField());
    }
    return max(mag(solutions[1] - solutions[0])) / max(mag(solutions[0]));
}

/// How far a splitting is from 1 / |d| once the mesh has been stretched.
scalar stalenessOfSplitting(fvMesh& mesh, Time& runTime) {
    FaceSplitting::of(mesh, "orthogonalCorrected");
    ++runTime;
    mesh.movePoints(pointField(2 * mesh.points()));
    const scalarField& coefficients = FaceSplitting::of(mesh, "orthogonalCorrected").coefficient;
    return max(mag(coefficients * mag(mesh.delta()().primitiveField()) - 1));
}

/// How far the potential is from that of a level surface, on the faces of coupled patches near it. Cells are boxes.
scalar errorOfGravityOnCouples(const fvMesh& mesh) {
    constexpr scalar level = 0.53;
    volScalarField alpha(compat::named("alpha", mesh), mesh, dimensionedScalar("zero", dimless, 0), "zeroGradient");
    forAll(alpha, cell) {
        const scalarField heights(mesh.cells()[cell].points(mesh.faces(), mesh.points()) & vector(0, 0, 1));
        alpha[cell] = std::clamp<scalar>((level - min(heights)) / (max(heights) - min(heights)), 0, 1);
    }
    alpha.correctBoundaryConditions();
    surfaceScalarField gh(compat::named("ghf", mesh), mesh, dimensionedScalar("zero", sqr(dimVelocity), 0));
    GravityModel::select("interface")->update(alpha, {vector(0, 0, -1)}, gh);
    scalar worst = -1;
    for (const fvsPatchScalarField& patch : gh.boundaryField()) {
        forAll(patch, face) {
            if (patch.patch().coupled() && mag(patch.patch().Cf()[face].z() - level) < 0.15) {
                worst = max(worst, mag(patch[face] + level));
            }
        }
    }
    return worst;
}

} // namespace

int main(int argc, char* argv[]) {
    const std::string question = argc > 1 ? argv[1] : "";
    argList::validArgs.append("question");
    compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    Time runTime(Time::controlDictName, args);
    fvMesh mesh(compat::meshOf(runTime));
    const scalar answer = question == "solvers"     ? differenceOfSolvers(mesh)
                          : question == "splitting" ? stalenessOfSplitting(mesh, runTime)
                                                    : errorOfGravityOnCouples(mesh);
    std::cout << "answer: " << answer << std::endl;
    return 0;
}

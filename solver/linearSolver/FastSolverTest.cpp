#include "compat/Testing.hpp"
#include "fvMatrices.H"
#include "fvmLaplacian.H"
#include "fvmSup.H"

namespace vofcheck {

namespace {

using namespace Foam;

// It keeps a field's hierarchy and its earlier solutions from solve to solve.
TEST_F(RowOfCells, FastFollowsMatricesThatChangeSizeSignAndSymmetryBetweenSolves) {
    open("");
    for (const auto& [factor, skew] :
         {std::pair{1.0, 1.0}, {1.0, 1.0}, {1e9, 1.0}, {-1e-9, 1.0}, {1.0, 0.5}, {3.0, 1.0}}) {
        std::vector<scalarField> solutions;
        for (const std::string solver : {"smoothSolver", "fast"}) {
            volScalarField p(compat::named("p", *mesh), *mesh, dimensionedScalar("zero", dimless, 0), "zeroGradient");
            fvScalarMatrix equation(factor *
                                    (fvm::Sp(dimensionedScalar("rate", dimless / dimArea, 1), p) - fvm::laplacian(p)));
            equation.source() = sqr(mesh->C().primitiveField().component(0));
            if (skew != 1) {
                equation.lower() *= skew;
            }
            equation.solve(dictionaryFrom("solver " + solver + "; smoother GaussSeidel; tolerance 1e-13;"));
            solutions.emplace_back(p.primitiveField());
        }
        EXPECT_LT(max(mag(solutions[1] / solutions[0] - 1)), 1e-10) << factor << ' ' << skew;
    }
}

} // namespace

} // namespace vofcheck

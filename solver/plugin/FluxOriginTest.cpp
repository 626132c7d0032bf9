#include "plugin/FluxOrigin.hpp"

#include "compat/Testing.hpp"
#include "fvmLaplacian.H"

namespace vofcheck {

namespace {

using namespace Foam;

/// A host that solves a Laplace equation in four loops. `act` is what we do in each, and the host then takes its flux
/// from the matrix that it solves, or from a copy that it made before.
struct FluxOriginTest : RowOfCells {
    template <class Act>
    void runHost(bool takesCopy, Act act) {
        open("");
        volScalarField p(compat::named("p", *mesh), *mesh, dimensionedScalar("zero", dimless, 0), "zeroGradient");
        const surfaceScalarField mobility(compat::named("rAUf", *mesh), *mesh, dimensionedScalar("one", dimless, 1));
        surfaceScalarField phi(compat::named("phi", *mesh), *mesh, dimensionedScalar("zero", dimLength, 0));
        for (int loop = 0; loop < 4; ++loop) {
            p.primitiveFieldRef() = sqr(mesh->C().primitiveField().component(0)) * (loop + 1);
            p.correctBoundaryConditions();
            fvScalarMatrix matrix(fvm::laplacian(mobility, p));
            const surfaceScalarField predicted(2 * matrix.flux());
            matrix.setReference(0, 0);
            matrix.source() += netOutflow(predicted);
            const fvScalarMatrix copy(matrix);
            bool trustsGauss = true;
            HostEquation equation(matrix, matrix.source(),
                                  dictionaryFrom("solver PCG; preconditioner DIC; tolerance 1e-12;"), false,
                                  trustsGauss);
            origin.read(*mesh);
            act(equation);
            phi == predicted - (takesCopy ? copy : matrix).flux();
            mayBeCopy = origin.mayBeCopy(equation);
        }
    }

    void plant(HostEquation& equation) { origin.plantTrace(equation); }

    void converge(HostEquation& equation) {
        while (equation.assemble() > 1e-12) {
            equation.solve();
        }
        equation.finish();
        origin.watchForLoss(equation);
    }

    FluxOrigin origin;
    bool mayBeCopy = false;
};

TEST_F(FluxOriginTest, ATraceThatTurnsUpInTheFluxShowsTheHostsOwnMatrix) {
    runHost(false, [this](HostEquation& equation) { plant(equation); });
    EXPECT_TRUE(origin.isOwn());
    EXPECT_FALSE(mayBeCopy);
}

TEST_F(FluxOriginTest, ATraceThatStaysAwayShowsNothing) {
    runHost(true, [this](HostEquation& equation) { plant(equation); });
    EXPECT_FALSE(origin.isOwn());
    EXPECT_FALSE(mayBeCopy);
}

TEST_F(FluxOriginTest, CellsThatLoseWhatOurLoopChangedShowACopy) {
    runHost(true, [this](HostEquation& equation) { converge(equation); });
    EXPECT_TRUE(mayBeCopy);
}

TEST_F(FluxOriginTest, AHostThatUsesOurCorrectionLosesNothing) {
    runHost(false, [this](HostEquation& equation) { converge(equation); });
    EXPECT_FALSE(mayBeCopy);
}

} // namespace

} // namespace vofcheck

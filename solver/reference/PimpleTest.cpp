#include "reference/Pimple.hpp"

#include "compat/Testing.hpp"

namespace vofcheck {

namespace {

using namespace Foam;

/// One letter for each call. A capital marks the first advection of a step, the last momentum, and the final pressure.
std::string calls;

/// By this factor each solve changes the residual that the correction leaves.
scalar contraction = 0;

struct NotedAdvection final : Advection {
    void advect(bool firstOuter) override { calls += firstOuter ? 'A' : 'a'; }
};

/// Its pressure equation is p = 1 + contraction * p.
struct NotedCoupling final : Coupling, PressureEquation {
    explicit NotedCoupling(Flow& flow) : PressureEquation(flow.p) {}

    Throughflow beginStep() override { return {}; }
    void assembleMomentum(bool lastOuter) override { calls += lastOuter ? 'M' : 'm'; }

    PressureEquation& assemblePressure(const dictionary& controls) override {
        calls += controls.found("isFinal") ? 'P' : 'p';
        pressure() = 0;
        restart(controls);
        return *this;
    }

    Continuity correctVelocity() override {
        calls += 'u';
        return {};
    }

    scalar evaluate(scalarField& residual) override {
        residual = 1 + (contraction - 1) * pressure();
        return residual.size();
    }

    void fill(OrthogonalPart& part) override { part.matrix.diag() = 1; }
};

Pimple::Operators notedOperators(Flow& flow, const dictionary& /*pimple*/) {
    return {std::make_unique<NotedAdvection>(), std::make_unique<NotedCoupling>(flow)};
}

struct PimpleTest : RowOfCells {
    /// The calls of one step, and an exclamation mark if it gave up.
    std::string stepWith(const std::string& controls, scalar factor = 0.1) {
        const std::string rest = "; boundaryField { walls { type zeroGradient; } }";
        write("0/alpha.water", "volScalarField", "dimensions [0 0 0 0 0]; internalField uniform 1" + rest);
        write("0/p_rgh", "volScalarField", "dimensions [1 -1 -2 0 0]; internalField uniform 0" + rest);
        write("0/U", "volVectorField", "dimensions [0 1 -1 0 0]; internalField uniform (0 0 0)" + rest);
        write("constant/vofcheckProperties", "dictionary",
              "water { rho 9; nu 0; } air { rho 1; nu 0; } sigma 0; g (0 0 0);");
        open(
            "solvers { alpha.water {} p_rgh { solver diagonal; tolerance 1e-9; } p_rghFinal { $p_rgh; isFinal yes; } } "
            "PIMPLE { nOuterCorrectors 2; nCorrectors 2; nonOrthogonalCorrection { type residual; cap 20; } " +
            controls + " }");
        Flow flow(*mesh);
        Pimple pimple(flow, notedOperators);
        calls.clear();
        contraction = factor;
        ++*time;
        const bool goesOn = pimple.advance();
        return calls + (goesOn ? "" : "!");
    }
};

TEST_F(PimpleTest, EachOuterIterationAdvectsAndThenCorrectsThePressure) {
    EXPECT_EQ(stepWith(""), "AmpuPuaMpuPu");
}

TEST_F(PimpleTest, ALoopThatDivergesEndsTheStepBeforeItsPressureIsUsed) {
    EXPECT_EQ(stepWith("", -10), "Amp!");
}

TEST_F(PimpleTest, ALoopThatHitsItsCapDoesNot) {
    EXPECT_EQ(stepWith("", 0.7), "AmpuPuaMpuPu");
}

TEST_F(PimpleTest, NorDoesAnyIfItIsAskedToGoOn) {
    EXPECT_EQ(stepWith("goesOnUnconverged yes;", -10), "AmpuPuaMpuPu");
}

TEST_F(PimpleTest, AControlThatItWouldIgnoreIsRefused) {
    EXPECT_THROW(stepWith("residualControl {}"), Foam::error);
}

} // namespace

} // namespace vofcheck

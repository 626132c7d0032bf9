#include "linearSolver/Inherited.hpp"

#include "compat/Testing.hpp"

namespace vofcheck {

namespace {

TEST(Inherited, ALooseToleranceIsTightenedAndEverySolveGainsTwoDigits) {
    EXPECT_DOUBLE_EQ(inheritedTolerance(1e-6, 1), 1e-7);
    EXPECT_DOUBLE_EQ(inheritedTolerance(5e-9, 1), 1e-9);
    EXPECT_DOUBLE_EQ(inheritedTolerance(1e-12, 1), 1e-12);
    EXPECT_DOUBLE_EQ(inheritedTolerance(1e-12, 2e-12), 2e-14);
}

TEST(Inherited, ASmallMaxIterGrowsButNoneAndALargeOneStay) {
    for (const auto& [asked, taken] : {std::pair{0, 0}, {5, 50}, {200, 1000}, {3000, 3000}}) {
        EXPECT_EQ(inheritedMaxIter("p", asked), taken);
    }
}

TEST_F(RowOfCells, ALooseRelTolIsTighterInAFlowWithADensity) {
    open("");
    EXPECT_EQ(inheritedRelTol(*mesh, "p", 0.1), 1e-2);
    const Foam::volScalarField rho(compat::named("rho", *mesh), *mesh,
                                   Foam::dimensionedScalar("one", Foam::dimless, 1));
    EXPECT_EQ(inheritedRelTol(*mesh, "p", 0.1), 1e-3);
    EXPECT_EQ(inheritedRelTol(*mesh, "p", 1e-4), 1e-4);
}

} // namespace

} // namespace vofcheck

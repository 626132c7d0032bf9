#include "plugin/HostLoop.hpp"

#include "compat/Testing.hpp"

namespace vofcheck {

namespace {

struct HostLoopTest : RowOfCells {
    void openWith(int correctors) {
        open("PIMPLE { nNonOrthogonalCorrectors " + std::to_string(correctors) + "; }");
        phi = std::make_unique<Foam::surfaceScalarField>(compat::named("phi", *mesh), *mesh,
                                                         Foam::dimensionedScalar("zero", Foam::dimless, 0));
    }

    /// The host solves so often, and then takes its flux. Returns an L for each solve that was taken to be the last.
    std::string loopOf(int solves) {
        std::string marks;
        for (int solve = 0; solve < solves; ++solve) {
            marks += loop.isLastPass(*mesh) ? 'L' : '-';
            EXPECT_EQ(loop.isFirstPass(), solve == 0);
        }
        phi->primitiveFieldRef() += 1;
        return marks;
    }

    label correctors() const { return compat::read<label>(*loopsOf(*mesh), "nNonOrthogonalCorrectors"); }

    HostLoop loop;
    std::unique_ptr<Foam::surfaceScalarField> phi;
};

TEST_F(HostLoopTest, FollowsTheDictionaryUntilTheHostShowsAShorterLoop) {
    openWith(3);
    EXPECT_EQ(loopOf(4), "---L");
    EXPECT_EQ(loopOf(2), "--");
    EXPECT_EQ(loopOf(2), "-L");
    EXPECT_EQ(loopOf(3), "-LL");
}

TEST_F(HostLoopTest, WithoutAFluxEverySolveMayBeTheLast) {
    open("PIMPLE { nNonOrthogonalCorrectors 3; }");
    EXPECT_TRUE(loop.isLastPass(*mesh));
}

TEST_F(HostLoopTest, IsLengthenedOnlyIfTheHostsControlCanBeTold) {
    openWith(0);
    EXPECT_EQ(loopOf(1), "L");
    EXPECT_FALSE(loop.lengthen(*mesh, "p"));
    EXPECT_EQ(correctors(), 0);

    write("0/solutionControl", "dictionary", "");
    const Foam::IOdictionary control(compat::named("solutionControl", *mesh, Foam::IOobject::MUST_READ));
    EXPECT_TRUE(loop.lengthen(*mesh, "p"));
    EXPECT_EQ(correctors(), 1);
    loop.shorten(*mesh, "p");
    EXPECT_EQ(correctors(), 0);
    EXPECT_FALSE(loop.isLengthened());
}

TEST_F(HostLoopTest, ASteadyIteratePassesUnlessItIsTheFirstOrIsWritten) {
    writeSchemes("steadyState");
    open("");
    std::string passing;
    while (time->run()) {
        ++*time;
        passing += isPassingIterate(*mesh) ? 'p' : '-';
    }
    EXPECT_EQ(passing, "-ppp-pppp-");
}

TEST_F(HostLoopTest, NoTimeStepPasses) {
    open("");
    ++ ++*time;
    EXPECT_FALSE(isPassingIterate(*mesh));
}

} // namespace

} // namespace vofcheck

#include "forces/ForceChoice.hpp"

#include "compat/Testing.hpp"

namespace vofcheck {

namespace {

using ForceChoiceTest = RowOfCells;

TEST_F(ForceChoiceTest, ANumberPrescribesAndAWordNamesAModel) {
    const ForceChoice numbers(dictionaryFrom("curvature 2000; gh 0;"));
    EXPECT_EQ(numbers.curvature, 2000);
    EXPECT_EQ(numbers.potential, 0);
    const ForceChoice words(dictionaryFrom("curvature fitted; gravity interface; contactAngles { walls 60; }"));
    EXPECT_FALSE(words.curvature || words.potential);
    EXPECT_EQ(words.curvatureModel + ' ' + words.gravityModel, "fitted interface");
    open("");
    EXPECT_DOUBLE_EQ(words.contactAngles.at(mesh->boundary()[0], 0), M_PI / 3);
    EXPECT_EQ(ForceChoice(dictionaryFrom("")).curvatureModel, CurvatureModel::stock);
}

TEST_F(ForceChoiceTest, AContradictionAndAnUnknownModelAreRefused) {
    EXPECT_THROW(ForceChoice(dictionaryFrom("gh 1; gravity interface;")), Foam::error);
    EXPECT_THROW(CurvatureModel::select("fited"), Foam::error);
}

// The model keeps what it found from one update to the next.
TEST_F(RowOfCells, GravityAtTheInterfaceFollowsASurfaceThatMoves) {
    open("");
    Foam::volScalarField alpha(compat::named("alpha", *mesh), *mesh, Foam::dimensionedScalar("zero", Foam::dimless, 0),
                               "zeroGradient");
    Foam::surfaceScalarField gh(compat::named("ghf", *mesh), *mesh,
                                Foam::dimensionedScalar("zero", sqr(Foam::dimVelocity), 0));
    const std::unique_ptr<GravityModel> model = GravityModel::select("interface");
    // It is normal to the faces between the cells, which lie at x - y / 2 = 1, 2, and so on.
    const Foam::vector gravity(-1, 0.5, 0);
    for (const scalar level : {1.5, 4.25, 2.75}) {
        forAll(alpha, cell) {
            alpha[cell] = std::clamp<scalar>(level - cell, 0, 1);
        }
        alpha.correctBoundaryConditions();
        model->update(alpha, {gravity}, gh);
        const auto cut = static_cast<label>(level);
        EXPECT_NEAR(gh[cut - 1], -level, 1e-9);
        EXPECT_NEAR(gh[cut], -level, 1e-9);
    }
}

} // namespace

} // namespace vofcheck

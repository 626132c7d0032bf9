#include "core/support/FoamDictionary.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(FoamDictionary, FollowsMacrosPatternsAndMerges) {
    const FoamDictionary file = FoamDictionary::parse(R"x(
        n 3; // a comment
        solvers { p { tolerance 1e-7; relTol 0.1; } "(p|q)Final" { $p; relTol 0; } }
        solvers { p { maxIter $n; } }
        div((nu*dev2(T(grad(U))))) Gauss linear;
        a $solvers/p/relTol; b ${:solvers.p.tolerance}; c #calc "1"; rho rho [1 -3 0 0 0 0 0] 1000; g (0 -9.81 0);)x");
    EXPECT_EQ(file["solvers"]["qFinal"]["tolerance"].number(), 1e-7);
    EXPECT_EQ(file["solvers"]["pFinal"]["relTol"].number(), 0);
    EXPECT_EQ(file["solvers"]["p"]["maxIter"].number(), 3);
    EXPECT_EQ(file["div((nu*dev2(T(grad(U)))))"].text(), "Gauss linear");
    EXPECT_EQ(file["a"].number(), 0.1);
    EXPECT_EQ(file["b"].number(), 1e-7);
    EXPECT_EQ(file["c"].text(), std::nullopt);
    EXPECT_EQ(file["rho"].number(), 1000);
    EXPECT_EQ(file["g"].text(), "( 0 -9.81 0 )");
}

TEST(FoamDictionary, IncludesLocalFilesAndRefusesABomb) {
    const TemporaryFolder folder;
    writeFile(folder.path() / "main", "#include \"other\"\nb $a; more { #include \"absent\" }");
    writeFile(folder.path() / "other", "\xEF\xBB\xBF// note\ra 2;\r#include \"other\"");
    const FoamDictionary file = FoamDictionary::read(folder.path() / "main");
    EXPECT_EQ(file["b"].number(), 2);
    EXPECT_TRUE(file["more"].isUnknown);
    std::string bomb = "a 1;";
    for (int doubling = 0; doubling < 40; ++doubling) {
        bomb += "a $a $a;";
    }
    EXPECT_THAT(refusalOf([&] { FoamDictionary::parse(bomb); }), HasSubstr("too many entries"));
}

TEST(FoamDictionary, WhatItFormatsReadsBackTheSame) {
    std::mt19937 random(9);
    for (int trial = 0; trial < 1000; ++trial) {
        const Words pieces{"a 1;", "b (1 2);", "div(a,b) c d;", "d {", "\"e.*\" {", "}", "// x\n", "/* ; */", " "};
        const std::string once = FoamDictionary::parse(randomText(random, pieces, 20)).format();
        ASSERT_EQ(FoamDictionary::parse(once).format(), once);
        // Nonsense must end, too.
        FoamDictionary::parse(
            randomText(random, {"a", "$", "{", "}", "(", ")", ";", "#", "\"", " ", "/", "*"}, 25))["a"]
            .number();
    }
}

} // namespace vofcheck

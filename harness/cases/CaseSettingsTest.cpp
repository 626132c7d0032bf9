#include "cases/CaseSettings.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

namespace {

CaseSettings loopsIn(const std::string& text) {
    CaseSettings settings;
    readLoops(FoamDictionary::parse(text), settings);
    return settings;
}

} // namespace

TEST(CaseSettings, FindsTheCorrectorsOrSaysThatItCannot) {
    const std::pair<const char*, int> files[] = {
        {"PIMPLE { nNonOrthogonalCorrectors 2; }", 2},
        {"PISO\r\n{\r\n// nNonOrthogonalCorrectors 9;\r\n nNonOrthogonalCorrectors /* 8 */ 3;\r\n}", 3},
        {"potentialFlow { nNonOrthogonalCorrectors 10; } SIMPLE { }", 0},
        {"n 4; PIMPLE { nNonOrthogonalCorrectors $n; }", 4},
        {"PIMPLE { nNonOrthogonalCorrectors 1; nNonOrthogonalCorrectors 5; }", 5},
        {"PIMPLE { nNonOrthogonalCorrectors #calc \"1 + 1\"; }", -1},
        {"PIMPLE { nNonOrthogonalCorrectors #codeStream { code #{ os << 2; #}; }; }", -1},
        {"PIMPLE { #include \"loops\" }", -1},
        {"a $b; b $a; PIMPLE { nNonOrthogonalCorrectors $a; }", -1},
        {"", -1}};
    for (const auto& [text, correctors] : files) {
        const CaseSettings settings = loopsIn(text);
        EXPECT_EQ(settings.nonOrthogonalCorrectors.value_or(-1), correctors) << text;
        EXPECT_EQ(settings.note.empty(), correctors >= 0) << text;
    }
}

TEST(CaseSettings, AnyTextGivesANumberOrAReason) {
    std::mt19937 random(6);
    const Words pieces{"PIMPLE", "{",  "}",  ";", " nNonOrthogonalCorrectors ", "2", "$", "#", "#{",
                       "\"",     "/*", "//", "\\"};
    for (int trial = 0; trial < 3000; ++trial) {
        const CaseSettings settings = loopsIn(randomText(random, pieces, 14));
        ASSERT_EQ(settings.nonOrthogonalCorrectors.has_value(), settings.note.empty());
    }
}

TEST(CaseSettings, ReadsUnitsOrSaysThatItCannot) {
    const TemporaryFolder folder;
    const auto settingsWith = [&](const std::string& viscosity) {
        writeFile(folder.path() / "constant/transportProperties",
                  "mu 1e-3; phases (a b); a { rho [g cm^-3] 1; nu " + viscosity + "; } b { rho 1; nu 0; } sigma 0;");
        return readCaseSettings(folder.path());
    };
    for (const char* viscosity :
         {"[mm^2 s^-1] 1", "nu [ mm^2/s ] 1", "1 [cSt]", "#eval{ $mu/1000 }", "[0 2 -1 0 0] 1e-6"}) {
        const CaseSettings settings = settingsWith(viscosity);
        EXPECT_NEAR(settings.fluids["water"]["nu"].get<double>(), 1e-6, 1e-18) << viscosity;
        EXPECT_NEAR(settings.fluids["water"]["rho"].get<double>(), 1000, 1e-9);
        EXPECT_THAT(joined(settings.assumed), Not(HasSubstr("viscosity"))) << viscosity;
    }
    EXPECT_THAT(joined(settingsWith("[ft^2 s^-1] 1").assumed), HasSubstr("the viscosity of a could not be read"));
}

TEST(CaseSettings, TheStepIsTheOneThatAFluidAtRestTakes) {
    const TemporaryFolder folder;
    writeFile(folder.path() / "system/controlDict", "deltaT 1; adjustTimeStep yes; maxDeltaT 0.1;");
    writeFile(folder.path() / "system/fvSolution", "PIMPLE { maxDeltaT 0.002; }");
    writeFile(folder.path() / "0.orig/alpha.water", "boundaryField { wall { type constantAlphaContactAngle; } }");
    EXPECT_EQ(readCaseSettings(folder.path()).deltaT, 0.1);
    writeFile(folder.path() / "system/fvSchemes", "ddtSchemes { default localEuler; }");
    EXPECT_EQ(readCaseSettings(folder.path()).deltaT, 0.002);
    EXPECT_THAT(joined(readCaseSettings(folder.path()).assumed), HasSubstr("contact angles"));
}

TEST(CaseSettings, ReadsBothLinesFilesAndTakesOverNothingThatCouldRun) {
    const TemporaryFolder folder;
    const auto write = [&](const char* name, const char* text) { writeFile(folder.path() / name, text); };
    write("constant/phaseProperties", "\xEF\xBB\xBFphases (gas oil);\r\nsigma { type constant; sigma 0.03; }");
    write("constant/physicalProperties.oil", "nu nu [0 2 -1 0 0 0 0] 1e-4; rho 900;");
    write("constant/physicalProperties.gas", "nu 2e-5; rho 2;");
    write("constant/g", "value (0 -9.81 0);");
    write("system/loops", "n 3;");
    write("system/fvSolution", "#include \"loops\"\nPIMPLE { \"nNonOrth.*\" $n; } solvers { p_rgh { solver PCG; "
                               "preconditioner DIC; tolerance 1e-7; relTol 0.05; } p_rghFinal { $p_rgh; relTol 0; } }");
    write("system/fvSchemes", "laplacianSchemes { default Gauss linear limited corrected 0.5; } snGradSchemes { "
                              "default corrected; } gradSchemes { default #calc \"1\"; }");
    CaseSettings settings = readCaseSettings(folder.path());
    EXPECT_EQ(settings.fluids,
              R"({"water": {"rho": 900, "nu": 1e-4}, "air": {"rho": 2, "nu": 2e-5}, "sigma": 0.03})"_parsed);
    EXPECT_EQ(settings.gravity, (std::array{0.0, -9.81, 0.0}));
    EXPECT_EQ(settings.nonOrthogonalCorrectors, 3);
    EXPECT_EQ(settings.linearSolver.format(), "solver PCG;\npreconditioner DIC;\ntolerance 1e-7;\nrelTol 0;\n");
    EXPECT_THAT(settings.mending, HasSubstr("snGrad(rho) limited 0.5;"));
    EXPECT_THAT(settings.schemes.format(), Not(HasSubstr("#")));
    EXPECT_THAT(joined(settings.assumed), AllOf(HasSubstr("scheme of"), HasSubstr("time step")));

    write("constant/phaseProperties", "");
    write("constant/transportProperties",
          "phases (a b); a { rho 1; nu 0; } b { rho 2; nu 0; } sigma sigma [1 0 -2 0 0] 0;");
    EXPECT_EQ(readCaseSettings(folder.path()).fluids["water"]["rho"], 2);
}

} // namespace vofcheck

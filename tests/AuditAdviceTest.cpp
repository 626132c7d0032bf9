// The audit's advice on cases as users write them, tried in OpenFOAM's own solver.
#include "Sandbox.hpp"

namespace vofcheck {

/// A closed tank with a sloping floor. Each test changes it by lines at the end of its files.
struct AuditAdviceTest : Sandbox {
    void SetUp() override {
        fs::copy(fs::path(SOURCE_DIR) / "tests/data/cases/tank", at("case"), fs::copy_options::recursive);
        variables = Installation::get().variables();
        variables["PATH"] = soundStockSolver("MULES").parent_path().string() + ":" + environmentVariable("PATH");
    }

    void add(const fs::path& file, const std::string& lines) const {
        writeFile(at("case") / file, readFile(at("case") / file) + "\n" + lines + "\n");
    }

    void makeItSquare() const {
        add("system/blockMeshDict",
            "vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 0.05) (1 0 0.05) (1 1 0.05) (0 1 0.05));");
    }

    void limitAndRelax(const std::string& limit) const {
        add("system/fvSchemes", "laplacianSchemes { default Gauss linear limited " + limit + "; }");
        add("system/fvSolution",
            "PIMPLE { nOuterCorrectors 2; nCorrectors 1; } relaxationFactors { fields { \"p_rgh.*\" 0.7; } }");
    }

    AuditFindings findings(Words options = {}, int status = 0) const {
        call({Installation::get().utility("blockMesh"), "-case", "case"});
        options.insert(options.begin(), {"audit", "case", "--steps", "2"});
        options.insert(options.begin(), program);
        options.insert(options.end(), {"--out", "out"});
        const std::string output = call(options, status);
        EXPECT_LT(std::ranges::count(output, '\n'), 40) << output;
        return readResults(at("out")).audit.value();
    }

    /// The case's files are those of the openfoam.com line.
    AuditFindings confirmed() const {
        if (Installation::get().isFoundation()) {
            return findings();
        }
        AuditFindings audit = findings({"--confirm"});
        EXPECT_NEAR(std::log(audit.realSpeedBefore / audit.speedBefore), 0, std::log(1.5));
        EXPECT_NEAR(std::log(audit.realSpeedAfter / audit.speedAfter), 0, std::log(3));
        EXPECT_LT(30 * audit.realSpeedAfter, audit.realSpeedBefore);
        return audit;
    }

    static std::string linesOf(const AuditFindings& audit) {
        std::string text;
        for (const Paste& paste : audit.paste) {
            text += paste.text;
        }
        return text;
    }
};

TEST_F(AuditAdviceTest, UnequalSchemesAndARelaxedPressureAreNamedAndMended) {
    limitAndRelax("0.333");
    const AuditFindings audit = confirmed();
    EXPECT_EQ(audit.dominant, "numerics");
    EXPECT_THAT(audit.advice.at(0), AllOf(HasSubstr("unequal gradient schemes"), HasSubstr("relaxation")));
    EXPECT_THAT(linesOf(audit), AllOf(HasSubstr("p_rghFinal 1;"), HasSubstr("snGrad(rho) limited 0.333;")));
    EXPECT_THAT(joined(audit.advice), Not(HasSubstr("stops short")));
}

// At 0.5 the limited correction can cancel a face's whole flux. The loop stalls, and round-off decides if it gets free.
TEST_F(AuditAdviceTest, ACorrectionThatStallsIsReportedAndNotLaidToTheCurvature) {
    limitAndRelax("0.5");
    const bool confirms = !Installation::get().isFoundation();
    const AuditFindings audit = findings(confirms ? Words{"--confirm"} : Words{});
    EXPECT_EQ(audit.dominant, "numerics");
    EXPECT_THAT(joined(audit.advice), AllOf(HasSubstr("stops short"), Not(HasSubstr("with the curvature"))));
    if (confirms) {
        EXPECT_LT(audit.realSpeedAfter, 3 * audit.speedAfter);
        EXPECT_LT(30 * audit.realSpeedAfter, audit.realSpeedBefore);
    }
}

TEST_F(AuditAdviceTest, LocalStepsAreShortenedUntilTheFlowHoldsWhicheverPhaseIsFirst) {
    add("system/fvSchemes", "ddtSchemes { default localEuler; }");
    add("system/controlDict", "deltaT 1;");
    add("system/fvSolution", "PIMPLE { maxCo 10; maxAlphaCo 10; maxDeltaT 0.1; }");
    add("constant/transportProperties", "phases (air water);");
    const AuditFindings audit = confirmed();
    EXPECT_LT(audit.deltaT, 0.1);
    EXPECT_EQ(audit.dominant, "gravity");
    EXPECT_THAT(joined(audit.advice), HasSubstr("With a time step of 0.1 s, still water diverges"));
}

TEST_F(AuditAdviceTest, AnOrthogonalMeshNeedsNoCorrectorsAndLooseSolvesAreTheirOwnCause) {
    makeItSquare();
    add("constant/transportProperties", "sigma 0;");
    add("system/fvSolution", "solvers { p_rghFinal { relTol 0.05; } }");
    const AuditFindings audit = findings();
    EXPECT_EQ(audit.recommendedCorrectors, 0);
    EXPECT_EQ(audit.dominant, "linear_solver");
    EXPECT_THAT(linesOf(audit),
                AllOf(HasSubstr("relTol 0;"), Not(HasSubstr("gravity")), Not(HasSubstr("solver vofcheck"))));
}

TEST_F(AuditAdviceTest, TheCasesSolverRunsOnlyWhenAskedAndMayRefuteTheLines) {
    // This one passes over the lines.
    writeFile(at("bin/deafFoam"),
              fmt::format("#!/bin/sh\ntouch '{}'\nsed -i '/gravity interface/d' system/controlDict\nexec '{}'\n",
                          at("ran").string(), soundStockSolver("MULES").string()));
    fs::permissions(at("bin/deafFoam"), fs::perms::owner_all);
    add("system/controlDict", "application deafFoam;");
    call({Installation::get().utility("blockMesh"), "-case", "case"});
    EXPECT_THAT(command({"audit", "case", "--confirm"}, 2), HasSubstr("deafFoam"));

    variables["PATH"] += ":" + at("bin").string();
    const AuditFindings audit = findings();
    EXPECT_THAT(joined(audit.advice), HasSubstr("add --confirm"));
    EXPECT_GT(audit.waterLevel, 0.15) << "a film on the floor";
    EXPECT_FALSE(fs::exists(at("ran")));
    const std::string before = readFile(at("case/system/controlDict"));
    EXPECT_THAT(findings({"--confirm"}, 1).failure,
                HasSubstr(Installation::get().isFoundation() ? "deafFoam" : "do not help"));
    EXPECT_EQ(readFile(at("case/system/controlDict")), before);
}

TEST_F(AuditAdviceTest, WhereTheCurvatureIsTheLargestCauseItsLineQuietsADroplet) {
    add("system/blockMeshDict", "vertices ((0 0 0) (0.01 0 0) (0.01 0.01 0) (0 0.01 0) "
                                "(0 0 5e-4) (0.01 0 5e-4) (0.01 0.01 5e-4) (0 0.01 5e-4));");
    add("system/controlDict", "deltaT 1e-4;");
    const bool confirms = !Installation::get().isFoundation();
    const AuditFindings audit = findings(confirms ? Words{"--confirm"} : Words());
    EXPECT_EQ(audit.dominant, "curvature");
    EXPECT_LT(100 * audit.budget.fittedCurvature, audit.budget.curvature);
    EXPECT_THAT(linesOf(audit), HasSubstr("curvature fitted;"));
    EXPECT_THAT(joined(audit.advice), HasSubstr("maxDeltaT"));
    EXPECT_LT(100 * audit.dropletSpeedAfter, audit.dropletSpeedBefore);
    if (confirms) {
        EXPECT_NEAR(std::log(audit.realDropletSpeedBefore / audit.dropletSpeedBefore), 0, std::log(1.5));
        EXPECT_LT(100 * audit.realDropletSpeedAfter, audit.realDropletSpeedBefore);
    }
}

TEST_F(AuditAdviceTest, EqualDensitiesAreTheCasesAndOnePhaseGetsNoLines) {
    add("constant/transportProperties", "air { rho 1000; }");
    const AuditFindings equal = findings();
    EXPECT_THAT(joined(equal.assumed), Not(HasSubstr("water and air")));
    EXPECT_EQ(equal.budget.gravity, 0);
    EXPECT_GT(equal.budget.curvature, 0);

    writeFile(at("case/constant/transportProperties"), "nu 1e-3;");
    writeFile(at("case/system/fvSolution"),
              "solvers { p { solver PCG; preconditioner DIC; tolerance 1e-7; } } PIMPLE { }");
    const AuditFindings single = findings();
    EXPECT_THAT(single.advice.at(0), HasSubstr("one phase"));
    EXPECT_TRUE(single.paste.empty());
}

TEST_F(AuditAdviceTest, TheConfirmingCopyHasOnlyWhatIsReadAndKeepsItPrivate) {
    if (Installation::get().isFoundation()) {
        GTEST_SKIP() << "the case's files are those of the openfoam.com line";
    }
    writeFile(at("case/passwords.txt"), "secret");
    writeFile(at("case/parameters"), "#include \"more\"\n");
    writeFile(at("case/more"), "myValue 1;\n");
    add("system/fvSolution", "#include \"../parameters\"\n");
    const fs::perms owners = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(at("case/more"), owners);
    fs::permissions(at("case/system/controlDict"), owners);
    confirmed();
    const fs::path copy = at("out/confirm/after");
    EXPECT_FALSE(fs::exists(copy / "passwords.txt"));
    EXPECT_EQ(fs::status(copy / "more").permissions(), owners);
    EXPECT_EQ(fs::status(copy / "system/controlDict").permissions(), owners);
}

} // namespace vofcheck

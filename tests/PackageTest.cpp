// The installed product.
#include "Sandbox.hpp"

namespace vofcheck {

struct PackageTest : Sandbox {};

TEST_F(PackageTest, AMovedInstallationBuildsAndJudgesTheExampleScheme) {
    call({CMAKE_PROGRAM, "--install", installationPrefix(), "--prefix", at("first")});
    fs::rename(at("first"), at("moved here"));
    program = at("moved here/bin/vofcheck");
    EXPECT_THAT(command({"doctor"}), HasSubstr(at("moved here/lib/vofcheck/vofcheckFoam")));
    EXPECT_THAT(call({"ldd", "moved here/lib/vofcheck/vofcheckFoam"}), Not(HasSubstr(installationPrefix())));

    fs::copy(at("moved here/share/vofcheck/examples/dampedScheme"), at("mine"), fs::copy_options::recursive);
    call({CMAKE_PROGRAM, "-S", "mine", "-B", "mine/build", "-G", "Ninja",
          "-DCMAKE_PREFIX_PATH=" + at("moved here").string()});
    call({CMAKE_PROGRAM, "--build", "mine/build"});
    const Results results = launch({"run", "mine/suite.json"});
    EXPECT_EQ(results.count(Verdict::pass), 3);
    EXPECT_GT(runOf(results, "damped:omega=0.7").pressureSolves, runOf(results, "damped").pressureSolves);
    EXPECT_TRUE(runOf(results, "damped").diagnostics.contains("cycles"));

    EXPECT_EQ(launch({"run", "mine/suite.json", "--solver", "rebuilt"}).count(Verdict::pass), 3);

    const std::string output = command({"compare", "damped:omega=1", "--libs", "mine/build/libdampedScheme.so",
                                        "--case", "column", "--mesh", "perturbMesh", "--cost", "linear_iterations"});
    EXPECT_THAT(output, HasSubstr("wins: cheaper"));
}

TEST_F(PackageTest, TheExampleCurvatureIsRankedBesideOursAndMustConverge) {
    call({CMAKE_PROGRAM, "--install", installationPrefix(), "--prefix", at("prefix")});
    program = at("prefix/bin/vofcheck");
    fs::copy(at("prefix/share/vofcheck/examples/smoothedCurvature"), at("mine"), fs::copy_options::recursive);
    call({CMAKE_PROGRAM, "-S", "mine", "-B", "mine/build", "-G", "Ninja",
          "-DCMAKE_PREFIX_PATH=" + at("prefix").string()});
    call({CMAKE_PROGRAM, "--build", "mine/build"});

    Words arguments{"benchmark", "--case", "circleCurvature", "--set", "curvature=computed,fitted,smoothed"};
    EXPECT_THAT(command(arguments, 2), HasSubstr("smoothed"));
    arguments.insert(arguments.end(), {"--libs", "mine/build/libsmoothedCurvature.so"});
    for (const char* solver : {"builtin", "rebuilt"}) {
        Words own = arguments;
        own.insert(own.end(), {"--solver", solver});
        const Results results = launch(own, 1);
        EXPECT_EQ(runOf(results, "N=96 curvature=fitted").verdict, Verdict::pass);
        EXPECT_THAT(runOf(results, "N=96 curvature=smoothed").complaint(), HasSubstr("observed order"));
        EXPECT_EQ(results.count(Verdict::knownDeviation), 1);
        const std::string ranking = readFile(at("out/tables/ranking.md"));
        EXPECT_LT(ranking.find("fitted"), ranking.find("smoothed"));
        EXPECT_THAT(ranking, AllOf(HasSubstr("smoothed"), HasSubstr("Basilisk")));
    }
}

TEST_F(PackageTest, SpeedWorksBeforeRebuiltIsBuilt) {
    call({CMAKE_PROGRAM, "--install", installationPrefix(), "--prefix", at("plain")});
    fs::remove_all(at("plain/lib/vofcheck/rebuilt"));
    fs::create_directory(at("plain/lib/vofcheck/rebuilt"));
    program = at("plain/bin/vofcheck");
    EXPECT_TRUE(runOf(launch({"speed", "--resolution", "6", "--steps", "2", "--only", "droplet"}), "droplet stock")
                    .isCompleted());
}

TEST_F(PackageTest, TheDebNamesItsDependenciesAndRuns) {
    if (!isInstalled("dpkg-shlibdeps") || !Installation::get().isPackaged()) {
        GTEST_SKIP() << "this needs dpkg-dev and Debian's OpenFOAM";
    }
    call({fs::path(CMAKE_PROGRAM).replace_filename("cpack"), "--config", installationPrefix() / "CPackConfig.cmake",
          "-D", "CPACK_DEBIAN_FILE_NAME=test.deb", "-B", at(".")});
    EXPECT_THAT(call({"dpkg-deb", "--field", "test.deb", "Depends"}),
                AllOf(HasSubstr("libopenfoam"), HasSubstr(" openfoam"), HasSubstr("gnuplot"), HasSubstr("libfmt")));
    call({"dpkg-deb", "--extract", "test.deb", "root"});
    EXPECT_TRUE(fs::exists(at("root/usr/share/man/man1/vofcheck.1")));
    program = at("root/usr/bin/vofcheck");
    EXPECT_EQ(runMatrix(smallColumn()).count(Verdict::pass), 1);
    fs::copy_file(soundStockSolver(), at("myFoam"));
    EXPECT_EQ(runMatrix(smallColumn(), 0, {"--solver", "./myFoam"}).count(Verdict::pass), 1);
    EXPECT_THAT(call({"ldd", "root/usr/lib/vofcheck/libvofcheckPlugin.so"}),
                HasSubstr(at("root/usr/lib/vofcheck/libvofcheckCorrection.so")));
}

} // namespace vofcheck

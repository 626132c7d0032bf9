// No file of the user's is lost or leaked.
#include "Sandbox.hpp"

namespace vofcheck {

struct UsersFilesTest : Sandbox {};

TEST_F(UsersFilesTest, ANewMeshLeavesTheCaseThatWasBuiltRoundTheOldOne) {
    command({"mesh", "blockMesh", "--resolution", "2", "--out", "case"});
    command({"mesh", "perturbMesh", "--resolution", "3", "--out", "case"});
    EXPECT_FALSE(fs::exists(at("case/set-aside")));
    for (const char* name : {"system/controlDict", "system/fvSolution", "0/U", "constant/polyMesh/boundary"}) {
        writeFile(at("case") / name, "mine");
    }
    EXPECT_THAT(command({"mesh", "blockMesh", "--resolution", "4", "--out", "case"}),
                AllOf(HasSubstr("64 cells"), HasSubstr("set-aside/constant/polyMesh")));
    for (const char* name :
         {"system/controlDict", "system/fvSolution", "0/U", "set-aside/constant/polyMesh/boundary"}) {
        EXPECT_EQ(readFile(at("case") / name), "mine") << name;
    }
    EXPECT_TRUE(holds("case/constant/polyMesh/owner", "nCells:64"));
}

TEST_F(UsersFilesTest, APageIsNotOursBecauseItMentionsUs) {
    runMatrix(smallColumn());
    writeFile(at("site/index.html"), "<title>My notes on vofcheck</title>");
    EXPECT_THAT(command({"guide", "out", "--out", "site"}, 2), HasSubstr("not ours"));
    writeFile(at("ci/junit.xml"), "<testsuites name=\"vofcheck\"/>");
    EXPECT_THAT(command({"run", "suite.json", "--out", "ci"}, 2), HasSubstr("not ours"));
}

TEST_F(UsersFilesTest, EditsToARunOrAReportAreSetAside) {
    const Json entry = smallColumn({{"solver", "rebuilt"}, {"gravity", "prescribed"}});
    const fs::path folder = "out" / fs::path(runMatrix(entry).runs.at(0).folder);
    runMatrix(entry, 0, {"--fresh"});
    EXPECT_FALSE(fs::exists(at("out/set-aside")) || fs::exists(at(folder / "set-aside")));

    const Words inRun{"system/fvSolution", "0/U", "constant/polyMesh/points", "Allrun"};
    const Words inReport{"junit.xml", "report.html", "plots/finding.gp", "tables/runs.tex"};
    for (const auto& [place, names] : {std::pair{folder, inRun}, {"out", inReport}}) {
        for (const std::string& name : names) {
            writeFile(at(place / name), "mine");
        }
    }
    runMatrix(entry, 0, {"--fresh"});
    for (const auto& [place, names] : {std::pair{folder, inRun}, {"out", inReport}}) {
        for (const std::string& name : names) {
            EXPECT_TRUE(holds(place / "set-aside" / name, "mine")) << name;
            EXPECT_NE(readFile(at(place / name)), "mine") << name;
        }
    }
}

} // namespace vofcheck

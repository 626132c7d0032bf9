// The commands that need little or no simulation.
#include "Sandbox.hpp"

namespace vofcheck {

struct CommandTest : Sandbox {};

TEST_F(CommandTest, ADryRunListsAllOfThePaperAndWritesNothing) {
    const std::string output = command({"reproduce", "--resolution", "30,60,90", "--dry-run"});
    EXPECT_EQ(split(output, "\n").size(), 64);
    EXPECT_THAT(output, AllOf(HasSubstr("63 runs"), HasSubstr("column_polyDual_90_fixed10"), HasSubstr("GB")));
    EXPECT_TRUE(entriesOf(at(".")).empty());
}

TEST_F(CommandTest, ReproduceJudgesARunAndSaysNotRunOfTheRest) {
    const Words reproduce{"reproduce", "--table", "6", "--only", "blockMesh,residual"};
    EXPECT_EQ(launch(reproduce).runs.at(0).verdict, Verdict::pass);
    const std::string table = readFile(at("out/tables/table6.md"));
    EXPECT_THAT(table, AllOf(HasSubstr("6.20e-14"), HasSubstr("pass"), HasSubstr("not run")));
    EXPECT_TRUE(launch(reproduce).runs.at(0).reused);
}

TEST_F(CommandTest, TheRecordedResultsGiveTheWholeReport) {
    command({"report", Installation::data("reference-data/recorded.json"), "--out", "out"});
    for (int table = 2; table <= 7; ++table) {
        for (const char* extension : {"md", "tex", "csv"}) {
            EXPECT_TRUE(fs::exists(at(fmt::format("out/tables/table{}.{}", table, extension))));
        }
    }
    EXPECT_FALSE(holds("out/tables/claims.md", "not run"));
    EXPECT_FALSE(holds("out/report.html", "Not drawn"));
    for (const char* figure : {"4a", "4c", "5a", "5b", "5c", "6a", "7a", "7b", "8a", "8b", "9a", "10a", "11a", "12a"}) {
        EXPECT_TRUE(holds("out/report.html", fmt::format("Figure {}. ", figure))) << figure;
    }
    const std::string page = readFile(at("out/report.html"));
    EXPECT_EQ(page.find("<h2>"), page.find("<h2>These runs against the paper"));
    EXPECT_LT(page.size(), 5 * megabyte);
}

TEST_F(CommandTest, AnalyseReadsAFileAGzipFileAndStandardInput) {
    const auto run = runMatrix(smallColumn()).runs.at(0);
    fs::copy_file(at("out") / run.log, at("log"));
    call({"gzip", "--keep", "log"});
    const Json analysis = parseJson(command({"analyse", "log", "--json"}), "output");
    EXPECT_EQ(analysis["steps"], 3);
    EXPECT_EQ(analysis["pressure_solves"], std::stoi(call({"grep", "-c", "Solving for p_rgh", "log"})));
    EXPECT_EQ(analysis["ending"], "completed");
    EXPECT_EQ(parseJson(command({"analyse", "log.gz", "--json"}), "output"), analysis);
    EXPECT_EQ(parseJson(call({"sh", "-c", R"("$0" analyse - --json < log.gz)", program}), "output"), analysis);

    fs::resize_file(at("log.gz"), fs::file_size(at("log.gz")) / 2);
    EXPECT_THAT(command({"analyse", "log.gz", "--out", "plots"}), HasSubstr("truncated"));
    EXPECT_TRUE(holds("plots/report.html", "data:image/svg+xml"));
    EXPECT_THAT(command({"analyse", "suite.json"}, 2), HasSubstr("not an OpenFOAM log"));
}

TEST_F(CommandTest, ALongLogIsReadInLittleMemory) {
    const std::string lines =
        "Time = 1\nGAMG:  Solving for p, Initial residual = 1, Final residual = 0, No Iterations 2";
    const Exit exit =
        execute({.arguments = {"sh", "-c", R"(yes "$1" | head -n 6000000 | "$0" analyse - --json)", program, lines}});
    EXPECT_EQ(parseJson(exit.output, "output")["linear_iterations"], 6000000);
    EXPECT_LT(exit.peakBytes, 100e6);
}

TEST_F(CommandTest, NamesAndPathsStayText) {
    const std::string name = "=<b>\"é\" '$(touch ran)' `touch ran`";
    writeJson(at("suite.json"), {{"name", name},
                                 {"solvers", {{name, Json::object()}}},
                                 {"matrix", smallColumn({{"solver", {name, "builtin"}}})}});
    command({"run", "suite.json", "--out", name});
    EXPECT_EQ(readResults(at(name)).runs.at(0).spec.solver, name);
    for (const char* file : {"report.html", "junit.xml", "tables/runs.md", "tables/runs.tex"}) {
        EXPECT_THAT(readFile(at(name) / file), AllOf(HasSubstr("touch ran"), Not(HasSubstr("<b>")))) << file;
    }
    EXPECT_TRUE(holds(name + "/tables/solvers.csv", "\"'=<b>"));
    EXPECT_FALSE(holds(name + "/report.html", "Not drawn"));
    EXPECT_EQ(call({"find", ".", "-name", "ran"}), "");
}

TEST_F(CommandTest, TheManualPageHasEveryCommandAndOption) {
    const std::string manual = replaced(readFile(fs::path(SOURCE_DIR) / "docs/vofcheck.1"), "\\-", "-");
    const std::string help = command({"--help"});
    Words lines = split(help.substr(help.find("Check a solver:")), "\n");
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("  ") || line.starts_with("   "); });
    ASSERT_GE(lines.size(), 15);
    for (const std::string& line : lines) {
        const std::string name = split(line, " ").at(0);
        const std::string own = command({name, "--help"});
        EXPECT_THAT(own, HasSubstr("Example:\n  vofcheck " + name));
        EXPECT_THAT(manual, HasSubstr("\\fB" + name));
        for (const std::string& word : split(own, " ,\n()")) {
            EXPECT_TRUE(!word.starts_with("--") || contains(manual, word)) << word;
        }
    }
    const std::string audit = command({"audit", "--help"});
    EXPECT_LT(audit.find("--confirm"), audit.find("--out "));
    EXPECT_THAT(command({"--version"}), HasSubstr(Installation::get().openfoamVersion()));
    EXPECT_THAT(command({"list"}), AllOf(HasSubstr("nightly"), HasSubstr("krylov")));
}

TEST_F(CommandTest, AHomeWithABlankAndAQuoteBreaksNoRun) {
    const fs::path home = at("Ann O'Neil");
    fs::create_directory(home);
    variables["HOME"] = home;
    writeSuite(smallColumn({{"solver", {"builtin", "rebuilt"}}}));
    command({"run", "suite.json", "--out", home / "out"});
    for (const auto& run : readResults(home / "out").runs) {
        EXPECT_THAT(call({home / "out" / run.folder / "Allrun"}), HasSubstr("\nEnd"));
    }
}

TEST_F(CommandTest, ATallBoxOfYourOwnRunsAndHasItsPageInTheGuide) {
    const std::string file = variant("column", {{"extent", {1, 1, 3}}, {"shape", {{"height", 2.02}}}});
    EXPECT_EQ(runMatrix(smallColumn({{"case", file}, {"resolution", 6}, {"expect", {{"velocity_below", 1e-8}}}}))
                  .count(Verdict::pass),
              1);
    EXPECT_THAT(command({"guide", "out", "--out", "guide"}), HasSubstr("1 passed"));
    EXPECT_TRUE(holds("guide/index.html", "mine.json"));
}

} // namespace vofcheck

#include "core/support/Testing.hpp"
#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/TableWriters.hpp"

namespace vofcheck {

TEST(Writers, NamesStayTextInEveryTable) {
    const Table table{"name", "caption", {"A", "B"}, {{"=1+1,\"x\"", "<b>$a_b|`c` \\d%"}, {"-1.5", "two\nlines"}}};
    EXPECT_EQ(toCsv(table), "A,B\r\n\"'=1+1,\"\"x\"\"\",<b>$a_b|`c` \\d%\r\n-1.5,two lines\r\n");
    EXPECT_THAT(toMarkdown(table), HasSubstr(R"(&lt;b&gt;\$a\_b\|\`c\` \\d% |)"));
    EXPECT_THAT(toLatex(table), HasSubstr(R"(\textless{}b\textgreater{}\$a\_b\textbar{}\textasciigrave{}c)"));
    EXPECT_THAT(toLatex(table), HasSubstr(R"(\textbackslash{}d\% \\)"));
    EXPECT_EQ(markupText("<a href=\"x\">&'\x1b"), "&lt;a href=&quot;x&quot;&gt;&amp;&#39; ");
}

TEST(Writers, GnuplotShowsANameAndRunsNothing) {
    const TemporaryFolder folder;
    const std::string name = "`touch ran` \" ' @a $b x_1 \\";
    Plot plot{"plot", name, name, name};
    plot.curves.push_back({name, curveStyle(0), {{0, 1}, {1, 2}}});
    Section section{"section"};
    section.add(plot);
    const Pictures pictures = drawPlots({"title", "verdict", {section}}, folder.path());
    ASSERT_TRUE(pictures.contains("plot"));
    EXPECT_THAT(pictures.at("plot"), HasSubstr(name));
    EXPECT_FALSE(fs::exists(folder.path() / "ran"));
}

TEST(Writers, OnlyAPassIsAPassedTest) {
    Results results;
    for (const Verdict each : {Verdict::pass, Verdict::unjudged, Verdict::knownDeviation, Verdict::fail}) {
        results.runs.emplace_back().verdict = each;
    }
    results.notRun = {"other"};
    EXPECT_THAT(toJunit(results), HasSubstr(R"(tests="5" failures="1" errors="0" skipped="3")"));
    EXPECT_EQ(reportOn({results}).verdict.text, "FAIL: 1 passed, 1 failed, 1 known deviation, 1 unjudged, 1 not run.");
}

TEST(Writers, AKnownDeviationCountsAsJudged) {
    Results results;
    results.complete = true;
    results.runs.emplace_back().verdict = Verdict::unjudged;
    EXPECT_THAT(reportOn({results}).finding, HasSubstr("No run was judged"));
    results.runs.emplace_back().verdict = Verdict::knownDeviation;
    EXPECT_EQ(reportOn({results}).finding, "What was expected is missed in 1 run, for a known cause.");
}

} // namespace vofcheck

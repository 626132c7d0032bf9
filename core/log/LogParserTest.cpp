#include "core/log/LogParser.hpp"
#include "core/log/Advice.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {
namespace {

const std::string banner = "Exec   : interFoam -parallel\n"
                           "trapFpe: Floating point exception trapping enabled (FOAM_SIGFPE).\n"
                           "GAMG:  Solving for pcorr, Initial residual = 1, Final residual = 1e-9, No Iterations 50\n";
const std::string oneStep =
    "Courant Number mean: 0 max: 0.1\nTime = 0.001\n\n"
    "smoothSolver:  Solving for Ux, Initial residual = 1, Final residual = 1e-9, No Iterations 3\n"
    "GAMG:  Solving for p_rgh, Initial residual = 0.5, Final residual = 1e-9, No Iterations 12\n"
    "GAMG:  Solving for p_rgh, Initial residual = 0.005, Final residual = 1e-9, No Iterations 7\n"
    "time step continuity errors : sum local = 1e-12, global = 0, cumulative = 0\n"
    "ExecutionTime = 0.1 s  ClockTime = 0 s\n\n";
const std::string cleanLog = banner + oneStep + oneStep + "End\n";

LogSummary summaryOf(std::string_view text, const LogOptions& options = {}) {
    LogParser parser(options);
    parser.feed(asUtf8(text, text));
    return parser.finish();
}

std::string countsOf(const LogSummary& log) {
    return fmt::format("{} {} {} {}", nameOf(log.ending), log.steps, log.pressureSolves, log.linearIterations);
}

std::string withPrefix(const std::string& prefix) {
    return prefix + replaced(cleanLog, "\n", "\n" + prefix);
}

TEST(LogParser, ReadsEveryFormAlike) {
    const std::map<std::string, std::string> forms{
        {"clean", cleanLog},
        {"CRLF", replaced(cleanLog, "\n", "\r\n")},
        {"BOM", "\xEF\xBB\xBF" + cleanLog},
        {"UTF-16", asUtf16(replaced(cleanLog, "\n", "\r\n"))},
        {"UTF-16, big-endian", asUtf16(cleanLog, true)},
        {"unit", replaced(cleanLog, "0.001\n", "0.001s\n")},
        {"foam-extend", replaced(cleanLog, "p_rgh", "pd")},
        {"single phase", replaced(cleanLog, "p_rgh", "p")},
        {"OpenFOAM's rank", withPrefix("[12] ")},
        {"mpirun's rank", withPrefix("[1,0]<stdout>:")},
        {"srun's rank", withPrefix(" 0: ")},
        {"text before", "Loading modules\nTime: 12:30:01\n" + cleanLog},
        {"text after End", cleanLog + "Finalising parallel run\nFloating point exception summary: none\n"},
        {"text after a count", replaced(cleanLog, "Iterations 7", "Iterations 7[3] warning")},
        {"a utility after", cleanLog + "Exec   : reconstructPar\nTime = 0.001\nTime = 0.002\nEnd\n"},
        {"a utility before", "Exec   : checkMesh\nTime = 0\nEnd\n" + cleanLog},
        {"stray bytes", replaced(cleanLog, "\nGAMG", std::string("\n\xFF\x01\0\0GAMG", 9))},
        {"no last newline", cleanLog.substr(0, cleanLog.size() - 1)},
        {"vector residuals", replaced(cleanLog, "Ux, Initial residual = 1, Final residual = 1e-9",
                                      "U, Initial residual = (1 0.5 0), Final residual = (1e-9 1e-9 0)")}};
    for (const auto& [name, text] : forms) {
        EXPECT_EQ(countsOf(summaryOf(text)), "completed 2 4 38") << name;
    }
}

TEST(LogParser, TellsHowARunEnded) {
    const std::pair<const char*, const char*> endings[] = {
        {"", "truncated"},
        {"GAMG:  Solving for p_rgh, Initial resi", "truncated"},
        {"[1] --> FOAM FATAL ERROR:\n[1] no such patch\n", "fatal_error"},
        {"#1  Foam::sigFpe::sigHandler(int) at ??:?\n", "floating_point_exception"},
        {"GAMG:  Solving for p, Initial residual = -nan, Final residual = nan, No Iterations 9\nEnd\n", "diverged"},
        {"PBiCG:  Solving for U, Initial residual = (0 nan 0), Final residual = (0 0 0), No Iterations 9\n",
         "diverged"},
        {"Courant Number mean: 3e20 max: 1e40\nEnd\n", "diverged"},
        {"isoAdvection: Before conservative bounding: min(alpha) = -1284.6, max(alpha) = 1 + 1396.8\n", "diverged"}};
    for (const auto& [tail, ending] : endings) {
        EXPECT_EQ(summaryOf(banner + oneStep + tail).ending, named<Ending>(ending)) << tail;
    }
}

TEST(LogParser, AddsUpRestartsAndTakesTheLastEnding) {
    const std::string crashed = banner + oneStep + "--> FOAM FATAL ERROR:\n";
    EXPECT_EQ(countsOf(summaryOf(crashed + cleanLog)), "completed 3 6 57");
    EXPECT_EQ(countsOf(summaryOf(cleanLog + banner + oneStep)), "truncated 3 6 57");
    EXPECT_EQ(summaryOf(crashed + cleanLog).restarts, 1);
}

TEST(LogParser, CountsAnotherFieldOnRequest) {
    EXPECT_EQ(countsOf(summaryOf(cleanLog, {.field = "Ux"})), "completed 2 2 6");
}

TEST(LogParser, SkipsAnOverlongLineAndSaysSo) {
    const LogSummary log = summaryOf(std::string(LineSplitter::longestLine + 1, 'x') + "\n" + cleanLog);
    EXPECT_EQ(countsOf(log), "completed 2 4 38");
    EXPECT_EQ(log.overlongLines, 1);
}

TEST(LogParser, AnyCutGivesCountsThatOnlyGrowAndNoEarlyEnd) {
    LogSummary last;
    for (std::size_t length = 0; length + 1 < cleanLog.size(); ++length) {
        const LogSummary log = summaryOf(cleanLog.substr(0, length));
        ASSERT_EQ(log.ending, Ending::truncated) << length;
        ASSERT_GE(log.steps, last.steps);
        ASSERT_GE(log.pressureSolves, last.pressureSolves);
        ASSERT_GE(log.linearIterations, last.linearIterations);
        last = log;
    }
    EXPECT_EQ(countsOf(last), "truncated 2 4 38");
}

TEST(LogParser, AnyChunkingGivesTheSameAnalysis) {
    std::mt19937 random(3);
    for (int trial = 0; trial < 300; ++trial) {
        std::string text = randomText(random, {banner, oneStep, "End\n", "\r", "[1] ", "nan", "Time = "}, 12);
        for (int damage = 0; damage < trial % 5 && !text.empty(); ++damage) {
            text[random() % text.size()] = static_cast<char>(random());
        }
        LogParser parser;
        for (std::size_t start = 0, length = 0; start < text.size(); start += length) {
            length = 1 + random() % (1 + trial % 90);
            parser.feed(std::string_view(text).substr(start, length));
        }
        ASSERT_EQ(formatJson(analysisOf(parser.finish())), formatJson(analysisOf(summaryOf(text)))) << trial;
    }
}

TEST(LogParser, PublicLogsHaveTheCountsOfTheirIndex) {
    const fs::path logs = sharedFolder() / "logs";
    if (!fs::exists(logs / "INDEX.tsv")) {
        GTEST_SKIP() << "the public logs are not in " << logs;
    }
    const Words lines = split(readFile(logs / "INDEX.tsv"), "\n");
    ASSERT_GT(lines.size(), 8);
    for (std::size_t i = 1; i < lines.size(); ++i) {
        const Words row = split(lines[i], "\t");
        const LogSummary log = parseLog(logs / row[0]);
        EXPECT_THAT(row[4], HasSubstr(nameOf(log.ending))) << row[0];
        EXPECT_EQ(countsOf(log), fmt::format("{} {} {} {}", nameOf(log.ending), row[5], row[6], row[7])) << row[0];
    }
}

} // namespace
} // namespace vofcheck

#include "core/results/ResultsFile.hpp"
#include "core/support/Testing.hpp"

#include <set>

namespace vofcheck {
namespace {

const char* const leastResults = R"({"format": 1, "environment": {}, "runs": [
    {"case": "Droplet", "mesh": "PERTURBMESH", "resolution": 30, "scheme": "Fixed:1", "steps": 20,
     "status": "completed", "Verdict": "FAIL", "velocity_error": 1.25e-5, "pressure_jump_error": null,
     "pressure_solves": 80, "linear_iterations": 400, "a_later_key": 1}]})";

TEST(ResultsFile, ReadsTheLeastThatAFileMustHave) {
    const Results results = resultsFrom(parseJson(asUtf16(leastResults), "file"), "file");
    EXPECT_EQ(results.runs.at(0).spec.id(), "droplet_perturbMesh_30_fixed1_20steps");
    EXPECT_EQ(results.runs[0].velocityError, 1.25e-5);
    EXPECT_TRUE(std::isnan(results.runs[0].pressureJumpError));
    EXPECT_TRUE(results.hasFailed());
}

TEST(ResultsFile, NamesWhatIsWrong) {
    const auto refusal = [](const char* from, const char* to) {
        return refusalOf([&] { resultsFrom(parseJson(replaced(leastResults, from, to), "file"), "file"); });
    };
    EXPECT_THAT(refusal("\"format\": 1", "\"format\": 2"), HasSubstr("newer vofcheck"));
    EXPECT_THAT(refusal("1.25e-5", "\"small\""), HasSubstr("runs[0]: velocity_error is \"small\""));
    EXPECT_THAT(refusal("\"status\"", "\"state\""), HasSubstr("lacks the key \"status\""));
}

TEST(ResultsFile, AnUnfinishedCampaignIsNoPass) {
    Results results;
    results.runs.emplace_back().verdict = Verdict::pass;
    EXPECT_EQ(toJson(results)["verdict"], "pass");
    results.complete = false;
    EXPECT_EQ(toJson(results)["verdict"], "fail");
}

TEST(RunSpec, DifferentNamesGiveDifferentSafeFolders) {
    std::mt19937 random(4);
    std::map<std::string, std::string> names;
    for (int trial = 0; trial < 2000; ++trial) {
        const std::string name = randomText(random, {"a", "..", "/", "-", "_", " ", "$", "é", "'"}, 5);
        const std::string safe = safeName(name);
        ASSERT_TRUE(isPlain(safe, "-.+") && isPlain(safe.substr(0, 1), "")) << safe;
        ASSERT_EQ(names.emplace(safe, name).first->second, name);
    }
}

} // namespace
} // namespace vofcheck

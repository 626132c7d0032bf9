// The record of the paper's runs, which stands for as long as a sample of it comes out the same.
#include "Sandbox.hpp"
#include "tests/manual/Manual.hpp"
#include "tests/manual/Markdown.hpp"

namespace vofcheck {

struct RecordTest : Sandbox {
    const Results record = storedResults("recorded");
};

TEST_F(RecordTest, ItsRunsAreThoseOfThePlainCommand) {
    const std::string listed = "\n" + command({"reproduce", "--resolution", "30,60,90", "--dry-run"});
    if (contains(listed, "_polyMesh_")) {
        GTEST_SKIP() << "this OpenFOAM has cfMesh, and the record has polyDual";
    }
    EXPECT_EQ(record.runs.size() + record.notRun.size(), 63);
    for (const auto& run : record.runs) {
        EXPECT_THAT(listed, HasSubstr("\n" + run.spec.id() + " "));
    }
    EXPECT_THAT(plainText(record.environment.at("commit")), testing::MatchesRegex("[0-9a-f]{12}(, [0-9a-f]{12})*"));
    EXPECT_LT(fs::file_size(storedFolder() / "recorded.json"), 5 * megabyte);
}

TEST_F(RecordTest, ASampleOfItComesOutTheSame) {
    const Results sample = runMatrix(R"([
        {"case": ["droplet", "column"], "mesh": "perturbMesh", "scheme": ["residual", "fixed:1"], "advection": "plicRDF"},
        {"case": "droplet", "mesh": "perturbMesh", "scheme": "residual", "advection": "MULES"},
        {"case": "column", "mesh": "polyDual", "scheme": "fixed:2", "advection": "plicRDF"}])"_parsed,
                                     0, {"--set", "resolution=30", "--set", "steps=150"});
    ASSERT_EQ(sample.runs.size(), 6);
    for (const auto& run : sample.runs) {
        RunSpec whole = run.spec;
        whole.steps = paperSteps;
        ASSERT_NE(record.find(whole.id()), nullptr) << whole.id();
        EXPECT_EQ(departureFromRecord(*record.find(whole.id()), run), "") << whole.id();
    }
}

TEST_F(RecordTest, AChangeOfSignalNoiseOrSolvesIsADeparture) {
    const std::tuple<const char*, const char*, double> changes[] = {
        {"column_perturbMesh_30_fixed1_plicRDF", "velocity_error", 1.02},
        {"droplet_perturbMesh_30_residual_plicRDF", "velocity_error", 0.25},
        {"droplet_perturbMesh_30_residual_plicRDF", "pressure_solves", 0.85}};
    for (const auto& [id, history, factor] : changes) {
        vofcheck::Run changed = *record.find(id);
        EXPECT_EQ(departureFromRecord(*record.find(id), changed), "");
        for (double& value : changed.history.at(history)) {
            value *= factor;
        }
        EXPECT_NE(departureFromRecord(*record.find(id), changed), "") << id << ' ' << history;
    }
}

TEST_F(RecordTest, APartJoinsItOnlyIfASharedRunComesOutTheSame) {
    Results stored = record;
    stored.runs = {record.runs.at(0), record.runs.at(1)};
    stored.notRun = {record.runs.at(2).spec.id()};
    Results part = record;
    part.runs = {record.runs.at(1), record.runs.at(2)};
    part.environment["commit"] = "later";
    const Results both = joinedRecord(stored, part);
    EXPECT_EQ(both.runs.size(), 3);
    EXPECT_TRUE(both.notRun.empty());
    EXPECT_EQ(both.environment["commit"], plainText(record.environment["commit"]) + ", later");

    part.runs[0].history["velocity_error"][5] = 1;
    EXPECT_THROW(joinedRecord(stored, part), std::runtime_error);
    part.runs.erase(part.runs.begin());
    EXPECT_THROW(joinedRecord(stored, part), std::runtime_error);
}

} // namespace vofcheck

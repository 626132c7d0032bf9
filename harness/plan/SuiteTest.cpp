#include "plan/Suite.hpp"
#include "core/install/Installation.hpp"
#include "core/support/Testing.hpp"

#include <set>

namespace vofcheck {
namespace {

/// A valid entry with the given changes.
std::vector<Job> jobsWith(const Json& changes) {
    Json entry = R"({"case": "droplet", "mesh": "perturbMesh", "resolution": 30, "scheme": "residual"})"_parsed;
    entry.update(changes);
    return expandSuite({{"matrix", entry}}, ".", "suite").jobs;
}

TEST(Suite, AnEntryIsTheProductOfItsValues) {
    std::set<std::string> ids;
    for (const Job& job : jobsWith(R"({"case": ["droplet", "column"], "scheme": ["residual", "fixed:1", "fixed:10"],
                                       "seed": [1, 2]})"_parsed)) {
        ids.insert(job.id);
        EXPECT_EQ(job.spec.steps, 1000);
    }
    EXPECT_EQ(ids.size(), 12);
    EXPECT_TRUE(ids.contains("column_perturbMesh_30_fixed10_seed-2"));
}

TEST(Suite, ACaseBringsItsOwnSettingsAndTheSuiteOverridesThem) {
    const RunSpec spec = jobsWith({{"case", "staticDroplet"}, {"outer_correctors", 4}}).at(0).spec;
    EXPECT_EQ(spec.settings, R"({"inner_correctors": 3, "convection": "limitedLinearV"})"_parsed);

    Json file = jobsWith(Json::object()).at(0).definition.source;
    file["settings"] = {{"Convection", "downwind"}};
    EXPECT_THAT([&] { CaseDefinition::from(file, "mine"); },
                testing::ThrowsMessage<std::runtime_error>(HasSubstr("mine: settings.convection is")));
}

TEST(Suite, LetterCaseDoesNotMatter) {
    const Json shouted = R"({"MATRIX": [{"Case": "DROPLET", "MESH": "perturbmesh", "Resolution": 30,
                                         "Scheme": "Fixed:2", "advection": "mules"}]})"_parsed;
    EXPECT_EQ(expandSuite(shouted, ".", "suite").jobs.at(0).spec.values(),
              jobsWith({{"scheme", "fixed:2"}, {"advection", "MULES"}}).at(0).spec.values());
}

TEST(Suite, AMistakeNamesTheKeyTheValueAndWhatIsAllowed) {
    const std::pair<const char*, Words> mistakes[] = {
        {R"({"resolutoin": 30})", {"resolutoin", "mean \"resolution\""}},
        {R"({"mesh": "cube"})", {".mesh", "cube", "blockMesh, perturbMesh, polyDual"}},
        {R"({"resolution": 100000})", {".resolution", "100000", "2 to 256"}},
        {R"({"steps": 2.5})", {".steps", "2.5", "whole number"}},
        {R"({"scheme": "fixed:0"})", {".scheme", "fixed:0", "1 to 1000"}},
        {R"({"scheme": "residul"})", {"mean \"residual\""}},
        {R"({"scheme": "anderson:deep=3"})", {"deep", "depth"}},
        {R"({"scheme": "anderson:depth=0"})", {"depth", "1 to 50"}},
        {R"({"scheme": "anderson:depth=3;#calc"})", {"no parameter"}},
        {R"({"scheme": []})", {".scheme", "selects no run"}},
        {R"({"angle": 30})", {".angle", "only to shearMesh"}},
        {R"({"solver": "mine"})", {".solver", "mine", "builtin"}},
        {R"({"expect": {"worse_than": {"scheme": "fixed:1", "factor": 2}}})", {"not in the suite"}},
        {R"({"expect": {"worse_than": {"scheme": "residual", "factor": 1}}})", {"itself"}}};
    for (const auto& mistake : mistakes) {
        const std::string message = refusalOf([&] { jobsWith(parseJson(mistake.first, "test")); });
        for (const std::string& part : mistake.second) {
            EXPECT_THAT(message, HasSubstr(part));
        }
    }
}

TEST(Suite, AnAdvectionThatIsLackingNamesTheOneThatIsThere) {
    const std::string lacking = Installation::get().isFoundation() ? "isoAdvector" : "PLIC";
    EXPECT_THAT(refusalOf([&] {
                    jobsWith({{"advection", lacking}, {"solver", "stock"}});
                }),
                AllOf(HasSubstr("Allowed: " + Installation::get().geometricAdvection()), HasSubstr(", MULES")));
    EXPECT_EQ(jobsWith({{"advection", "plicRDF"}}).at(0).spec.advection, "plicRDF") << "our solver has it everywhere";
}

TEST(Suite, OnlyARunThatMustAgreeWithAStockSolverTakesOpenFoamsAdvection) {
    const Json suite = R"({"matrix": [
        {"case": "column", "mesh": "blockMesh", "resolution": [4, 5], "scheme": "fixed:1"},
        {"case": "column", "mesh": "blockMesh", "resolution": 4, "scheme": "fixed:1", "solver": "stock",
         "expect": {"agrees_with": {"solver": "builtin", "in": "velocity_field", "within": 0.1}}}]})"_parsed;
    const std::vector<Job> jobs = expandSuite(suite, ".", "test").jobs;
    EXPECT_TRUE(jobs.at(0).advectsAsStock);
    EXPECT_EQ(jobs.at(0).spec.advection, jobs.at(2).spec.advection);
    EXPECT_FALSE(jobs.at(1).advectsAsStock);
}

TEST(Suite, TooManyRunsAreRefused) {
    const std::vector<int> hundred(100, 5);
    const Json huge{{"resolution", hundred}, {"steps", hundred}, {"seed", hundred}, {"repeat", hundred}};
    EXPECT_THAT(refusalOf([&] { jobsWith(huge); }), HasSubstr("limit of 5000"));
}

TEST(Suite, ShippedSuitesAreValid) {
    for (const char* name : {"quick", "nightly", "motion", "angles"}) {
        EXPECT_FALSE(loadSuite(name).jobs.empty());
    }
}

TEST(Suite, FiltersSelectExactNamesFirst) {
    const std::vector<Job> jobs = jobsWith(R"({"scheme": ["fixed:1", "fixed:10", "residual"]})"_parsed);
    EXPECT_THAT(selectJobs(jobs, {"droplet,fixed:1"}), testing::ElementsAre(true, false, false));
    EXPECT_THAT(selectJobs(jobs, {jobs[0].id, "scheme=RESIDUAL"}), testing::ElementsAre(true, false, true));
    EXPECT_THAT(refusalOf([&] { selectJobs(jobs, {"column"}); }), HasSubstr("selects no run"));
}

TEST(CaseDefinition, ExactValuesAreThoseOfTheMethod) {
    const auto caseNamed = [](const char* name) { return jobsWith({{"case", name}}).at(0).definition; };
    EXPECT_NEAR(caseNamed("droplet").exactPressureJump(), 145.48, 1e-10);
    EXPECT_NEAR(caseNamed("column").exactPressureJump(), 5032.15373745, 1e-8);
}

} // namespace
TEST(Suite, TheFilterOfARerunSelectsItsRunAloneAndIsShort) {
    const Json entry{{"case", {"staticDroplet2D", "translatingDroplet"}},
                     {"mesh", "blockMesh"},
                     {"resolution", {8, 16}},
                     {"scheme", {"anderson", "anderson:depth=5"}},
                     {"linear_solver", {"GAMG", "fast"}},
                     {"curvature", {"computed", "fitted"}}};
    const std::vector<Job> jobs = expandSuite({{"matrix", entry}}, ".", "suite").jobs;
    const Words filters = filtersOf(jobs);
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::vector<bool> selected = selectJobs(jobs, {filters[i]});
        EXPECT_TRUE(selected[i] && std::ranges::count(selected, true) == 1) << filters[i];
        EXPECT_LT(filters[i].size(), 110) << filters[i];
    }
}

} // namespace vofcheck

#include "core/run/RunNames.hpp"

#include "core/results/Results.hpp"
#include "core/support/Testing.hpp"

#include <random>
#include <set>

namespace vofcheck {

TEST(RunNames, ANameHasWhatTellsItsRunApart) {
    std::vector<vofcheck::Run> runs;
    for (const int cells : {16, 32}) {
        const Json fast{{"linear_solver", "fast"}};
        Json upwind = fast;
        upwind["convection"] = "upwind";
        runs.emplace_back().spec = {"wave",  "blockMesh", cells,     "residual", "gauss",
                                    "MULES", "builtin",   9 * cells, fast};
        runs.emplace_back().spec = {"drop", "blockMesh", cells, "fixed:1", "gauss", "MULES", "builtin", 5, upwind};
    }
    const RunNames names(runs);
    EXPECT_EQ(names.of(runs[0].spec), "wave N=16");
    EXPECT_EQ(names.of(runs[3].spec), "drop N=32");
    EXPECT_EQ(names.within("worse than " + runs[0].spec.id() + " is"), "worse than wave N=16 is");
    EXPECT_EQ(names.shared(), "blockMesh, MULES, linear_solver=fast");
    EXPECT_EQ(names.sharedIn("drop"), "fixed:1, 5 steps, convection=upwind");

    runs.resize(1);
    EXPECT_EQ(RunNames(runs).of(runs[0].spec), "wave blockMesh N=16 residual MULES");
}

TEST(RunNames, RunsThatDifferNeverShareAName) {
    std::mt19937 random(3);
    const auto oneOf = [&](const Words& words) { return words[random() % words.size()]; };
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<vofcheck::Run> runs(1 + random() % 8);
        std::set<std::string> ids;
        for (vofcheck::Run& run : runs) {
            run.spec = {oneOf({"a", "b"}),
                        oneOf({"blockMesh", "tetMesh"}),
                        random() % 2 == 0 ? 8 : 16,
                        oneOf({"residual", "fixed:1"}),
                        oneOf({"gauss", "leastSquares"}),
                        oneOf({"isoAdvector", "MULES"}),
                        oneOf({"builtin", "stock"}),
                        random() % 2 == 0 ? 20 : paperSteps,
                        random() % 2 == 0 ? Json::object() : Json{{"seed", random() % 2}}};
            ids.insert(run.spec.id());
        }
        const RunNames names(runs);
        std::set<std::string> distinct;
        for (const vofcheck::Run& run : runs) {
            distinct.insert(names.of(run.spec));
        }
        EXPECT_EQ(distinct.size(), ids.size());
    }
}

} // namespace vofcheck

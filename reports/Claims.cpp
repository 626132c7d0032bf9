#include "reports/Claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

// How the paper's words are read. Orders of magnitude are rounded to whole ones, and a larger gain holds too.
constexpr double about = 4.0 / 3;
constexpr double minor = 1.15;

/// What the paper's tables and our results both give of a run.
struct Figures {
    int resolution;
    double velocity;
    double jump;
    double seconds;
    double globalAngle;
    bool isBalanced; ///< Under the ceilings at its last step.
    double solvesPerStep = missing;
};

struct Variant {
    const char* scheme;
    const char* gradient = "gauss";
    bool usesMules = false;
    const char* mesh = nullptr; ///< If it is not the set-up's.
};

struct SetUp {
    const char* caseName;
    const char* mesh; ///< By the paper's name.
};

struct Claim {
    const char* statement;
    const char* criterion;
    std::vector<SetUp> setUps;
    Variant first;
    Variant second;
    double (*measure)(const Figures& first, const Figures& second);
    bool (*holds)(double measured, const Figures& first, const Figures& second);
};

double ordersOfVelocity(const Figures& first, const Figures& second) {
    return std::log10(second.velocity / first.velocity);
}
double ordersOfBoth(const Figures& first, const Figures& second) {
    return std::min(ordersOfVelocity(first, second), std::log10(second.jump / first.jump));
}
double timeRatio(const Figures& first, const Figures& second) {
    return first.seconds / second.seconds;
}
double velocityOfFirst(const Figures& first, const Figures& /*second*/) {
    return first.velocity;
}
double solvesOfFirst(const Figures& first, const Figures& /*second*/) {
    return first.solvesPerStep;
}
bool areBalanced(double /*measured*/, const Figures& first, const Figures& second) {
    return first.isBalanced && second.isBalanced;
}

std::vector<Claim> allClaims() {
    using F = const Figures&;
    const SetUp droplet{"droplet", "perturbMesh"};
    const SetUp column{"column", "perturbMesh"};
    const SetUp polyhedralDroplet{"droplet", "polyMesh"};
    const SetUp polyhedralColumn{"column", "polyMesh"};
    const std::vector<SetUp> orthogonal{{"droplet", "blockMesh"}, polyhedralDroplet, {"column", "blockMesh"}};
    const Variant residual{"residual"};
    const Variant one{"fixed:1"};
    const Variant ten{"fixed:10"};
    const Variant leastSquares{"residual", "leastSquares"};
    const Variant mules{"residual", "gauss", true};
    return {{"Where the interface lies in orthogonal cells, one solve is as accurate as residual control",
             "Velocity of fixed:1; both runs must be balanced", orthogonal, one, residual, velocityOfFirst,
             areBalanced},
            {"There, residual control has a very low overhead", "CPU time over that of fixed:1, at most 1.15",
             orthogonal, residual, one, timeRatio, [](double ratio, F, F) { return ratio <= minor; }},
            {"The droplet's errors are three to four orders smaller than with one solve",
             "Orders gained in the error that gains less, at least 2.5",
             {droplet},
             residual,
             one,
             ordersOfBoth,
             [](double orders, F, F) { return orders >= 2.5; }},
            {"For the droplet it takes markedly less CPU time than one solve, and half on the finer meshes",
             "CPU time over that of fixed:1, at most 0.87 at N = 30 and 0.67 above",
             {droplet},
             residual,
             one,
             timeRatio,
             [](double ratio, F run, F) { return ratio <= (run.resolution > 30 ? 0.5 * about : 1 / minor); }},
            {"Two solves gain two orders over one",
             "Orders gained in the error that gains less, at least 1.5",
             {droplet},
             {"fixed:2"},
             one,
             ordersOfBoth,
             [](double orders, F, F) { return orders >= 1.5; }},
            {"Ten solves are as accurate as residual control",
             "Velocity of fixed:10; both runs must be balanced",
             {droplet, column},
             ten,
             residual,
             velocityOfFirst,
             areBalanced},
            {"For the droplet, ten solves take about 70% more CPU time",
             "CPU time over that of residual, at least 1.53",
             {droplet},
             ten,
             residual,
             timeRatio,
             [](double ratio, F, F) { return ratio >= 1 + 0.7 / about; }},
            {"Residual control needs about 5 solves a step",
             "Solves a step, from 3.75 to 6.67",
             {droplet},
             residual,
             residual,
             solvesOfFirst,
             [](double solves, F, F) { return solves >= 5 / about && solves <= 5 * about; }},
            {"The local angle decides, and not the global one",
             "Orders by which fixed:1 is quieter than on perturbMesh; it must be balanced only here, at a larger "
             "global angle",
             {polyhedralDroplet},
             one,
             {"fixed:1", "gauss", false, "perturbMesh"},
             ordersOfVelocity,
             [](double, F steep, F mild) {
                 return steep.globalAngle > mild.globalAngle && steep.isBalanced && !mild.isBalanced;
             }},
            {"The least-squares gradient lowers the last velocity error",
             "Orders gained over Gauss's gradient, above 0",
             {droplet},
             leastSquares,
             residual,
             ordersOfVelocity,
             [](double orders, F run, F) { return orders > 0 && run.isBalanced; }},
            {"That gradient takes more CPU time",
             "CPU time over that with Gauss's gradient, above 1",
             {droplet},
             leastSquares,
             residual,
             timeRatio,
             [](double ratio, F, F) { return ratio > 1; }},
            {"Residual control balances with MULES too",
             "Velocity; the run must be balanced",
             {droplet},
             mules,
             mules,
             velocityOfFirst,
             areBalanced},
            {"MULES takes a very similar CPU time",
             "CPU time over that with isoAdvector, from 0.75 to 1.33",
             {droplet},
             mules,
             residual,
             timeRatio,
             [](double ratio, F, F) { return ratio >= 1 / about && ratio <= about; }},
            {"The column's velocity is five to seven orders smaller than with one solve",
             "Orders gained, at least 4.5",
             {column},
             residual,
             one,
             ordersOfVelocity,
             [](double orders, F, F) { return orders >= 4.5; }},
            {"On polyhedra it is of the order of 1e-8 m/s, where one solve gives 1e-2",
             "Orders gained; residual must be under 1e-7 m/s, and fixed:1 over 3e-3",
             {polyhedralColumn},
             residual,
             one,
             ordersOfVelocity,
             [](double, F run, F once) { return run.velocity < 1e-7 && once.velocity > 3e-3; }},
            {"For the column, residual control takes less CPU time than one solve",
             "CPU time over that of fixed:1, under 1",
             {column, polyhedralColumn},
             residual,
             one,
             timeRatio,
             [](double ratio, F, F) { return ratio < 1; }},
            {"For the column, ten solves take significantly more CPU time",
             "CPU time over that of residual, above 1.15",
             {column, polyhedralColumn},
             ten,
             residual,
             timeRatio,
             [](double ratio, F, F) { return ratio > minor; }},
            {"Residual control is an order of magnitude more efficient",
             "CPU time of fixed:10, which is as accurate, over that of residual, at least 3.2",
             {droplet, column},
             ten,
             residual,
             timeRatio,
             [](double ratio, F, F) { return std::log10(ratio) >= 0.5; }}};
}

/// A published run with its repetition.
struct Pair {
    const PublishedRun* published = nullptr;
    const Run* run = nullptr;

    Figures figures(double velocity, double jump, double seconds, double angle) const {
        return {published->resolution,
                velocity,
                jump,
                seconds,
                angle,
                velocity <= run->velocityCeiling && jump <= run->pressureJumpCeiling};
    }
    Figures ofPaper() const {
        return figures(published->velocityError, published->pressureJumpError, published->cpuSeconds,
                       published->nonorthGlobal);
    }
    Figures ofRun() const {
        Figures ours = figures(run->velocityError, run->pressureJumpError, run->cpuSeconds, run->nonorthGlobal);
        ours.solvesPerStep = static_cast<double>(run->pressureSolves) / static_cast<double>(run->steps);
        return ours;
    }
    bool isWhole() const { return run->isCompleted() && run->unconvergedLoops == 0; }
};

Pair pairOf(const Results& results, const SetUp& setUp, int resolution, const Variant& variant) {
    const Paper& paper = *results.paper;
    const auto row = std::ranges::find_if(paper.runs, [&](const PublishedRun& each) {
        return each.caseName == setUp.caseName && each.resolution == resolution && each.scheme == variant.scheme &&
               paper.nameOfMesh(each.mesh) == (variant.mesh != nullptr ? variant.mesh : setUp.mesh) &&
               each.gradient == variant.gradient && (each.advection == "MULES") == variant.usesMules;
    });
    return row == paper.runs.end() ? Pair() : Pair{&*row, results.find(*row)};
}

ClaimTest testOf(const Claim& claim, const Pair& first, const Pair& second) {
    const RunSpec& spec = first.run->spec;
    ClaimTest test{fmt::format("{} {} N={}", spec.caseName, spec.mesh, spec.resolution)};
    test.published = claim.measure(first.ofPaper(), second.ofPaper());
    test.holdsInPaper = claim.holds(test.published, first.ofPaper(), second.ofPaper());
    if (first.isWhole() && second.isWhole()) {
        test.ours = claim.measure(first.ofRun(), second.ofRun());
        test.holds = claim.holds(test.ours, first.ofRun(), second.ofRun());
        if (claim.measure == timeRatio) {
            test.iterationRatio =
                static_cast<double>(first.run->linearIterations) / static_cast<double>(second.run->linearIterations);
        }
    }
    return test;
}

} // namespace

std::vector<TestedClaim> testClaims(const Results& results) {
    std::vector<TestedClaim> all;
    for (const Claim& claim : results.paper ? allClaims() : std::vector<Claim>()) {
        TestedClaim& tested = all.emplace_back(TestedClaim{claim.statement, claim.criterion, {}});
        for (const SetUp& setUp : claim.setUps) {
            for (const int resolution : Paper::resolutions) {
                const Pair first = pairOf(results, setUp, resolution, claim.first);
                const Pair second = pairOf(results, setUp, resolution, claim.second);
                // A solver with one advection has nothing to set against it.
                const bool isOneRun = first.run == second.run && first.published != second.published;
                if (first.run != nullptr && second.run != nullptr && !isOneRun) {
                    tested.tests.push_back(testOf(claim, first, second));
                }
            }
        }
    }
    return all;
}

} // namespace vofcheck

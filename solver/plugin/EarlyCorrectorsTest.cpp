#include "plugin/EarlyCorrectors.hpp"

#include <gmock/gmock.h>

namespace vofcheck {

namespace {

using testing::DoubleEq;
using testing::Each;
using testing::ElementsAre;

/// Runs a step whose correctors start from these residuals, and returns what was enough for each.
std::vector<scalar> enoughInStep(EarlyCorrectors& early, label step, const std::vector<scalar>& starts,
                                 bool endsWithFinal = true) {
    std::vector<scalar> enough;
    for (const scalar start : starts) {
        enough.push_back(early.enoughFor(step, true, endsWithFinal && enough.size() + 1 == starts.size()));
        early.record(start);
    }
    return enough;
}

TEST(EarlyCorrectors, ConvergeFullyUntilAStepAfterTheFirstHasShownWhatFollows) {
    EarlyCorrectors early;
    EXPECT_THAT(enoughInStep(early, 7, {1, 1e-1, 1e-2}), Each(0));
    EXPECT_THAT(enoughInStep(early, 8, {1e-2, 1e-3, 1e-4}), Each(0));
    EXPECT_THAT(enoughInStep(early, 9, {1, 1, 1}), ElementsAre(DoubleEq(1e-5), DoubleEq(1e-6), 0));
}

TEST(EarlyCorrectors, BeforeANewOuterIterationTakeTheStepsLastResidual) {
    EarlyCorrectors early;
    const std::vector<scalar> starts{1e-1, 1e-3, 1e-2, 1e-5};
    enoughInStep(early, 1, starts);
    enoughInStep(early, 2, starts);
    EXPECT_THAT(enoughInStep(early, 3, starts), ElementsAre(DoubleEq(1e-5), DoubleEq(1e-7), DoubleEq(1e-7), 0));
    EXPECT_THAT(enoughInStep(early, 4, {1e-1, 1e-3}), ElementsAre(DoubleEq(1e-5), 0));
    EXPECT_THAT(enoughInStep(early, 5, starts), ElementsAre(DoubleEq(1e-5), 0, 0, 0));
}

TEST(EarlyCorrectors, ConvergeFullyInASolverThatNeverNamesItsLast) {
    EarlyCorrectors early;
    for (label step = 1; step < 5; ++step) {
        EXPECT_THAT(enoughInStep(early, step, {1, 1e-1, 1e-2}, false), Each(0));
    }
}

} // namespace

} // namespace vofcheck

#include "correction/StoppingRule.hpp"

#include <gtest/gtest.h>

namespace vofcheck {
namespace {

/// The outcome of a loop whose residual changes by `rate` at each correction, and its number of assemblies.
std::pair<Outcome, int> loopAtRate(double rate) {
    StoppingRule rule(2e-12, 100);
    for (int count = 1;; ++count) {
        if (const Outcome outcome = rule.observe(1e-3 * std::pow(rate, count - 1)); outcome != Outcome::running) {
            return {outcome, count};
        }
    }
}

TEST(StoppingRule, TellsTheEndingsApart) {
    EXPECT_EQ(loopAtRate(0.1), std::pair(Outcome::converged, 10));
    EXPECT_EQ(loopAtRate(0.9), std::pair(Outcome::capped, 100));
    EXPECT_EQ(loopAtRate(1), std::pair(Outcome::stagnated, 13));
    EXPECT_EQ(loopAtRate(1.2), std::pair(Outcome::diverged, 13));
    EXPECT_EQ(loopAtRate(NAN), std::pair(Outcome::diverged, 2));
}

} // namespace
} // namespace vofcheck

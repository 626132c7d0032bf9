#include "studies/audit/Correctors.hpp"

#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(AuditSearch, FindsTheThresholdFromAnyGuess) {
    for (int threshold = 1; threshold <= 21; ++threshold) {
        for (int guess = 1; guess <= 20; ++guess) {
            ASSERT_EQ(smallestSufficient(guess, 20, [&](int count) { return count >= threshold; }).value_or(21),
                      threshold);
        }
    }
}

} // namespace vofcheck

#include "audit/CaseSettings.hpp"
#include "audit/Audit.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(CaseSettings, FindsTheCorrectorsOrSaysThatItCannot) {
    const std::pair<const char*, int> files[] = {
        {"PIMPLE { nNonOrthogonalCorrectors 2; }", 2},
        {"PISO\r\n{\r\n// nNonOrthogonalCorrectors 9;\r\n nNonOrthogonalCorrectors /* 8 */ 3;\r\n}", 3},
        {"potentialFlow { nNonOrthogonalCorrectors 10; } SIMPLE { }", 0},
        {"n 4; PIMPLE { nNonOrthogonalCorrectors $n; }", 4},
        {"PIMPLE { nNonOrthogonalCorrectors 1; nNonOrthogonalCorrectors 5; }", 5},
        {"PIMPLE { nNonOrthogonalCorrectors #calc \"1 + 1\"; }", -1},
        {"PIMPLE { nNonOrthogonalCorrectors #codeStream { code #{ os << 2; #}; }; }", -1},
        {"PIMPLE { #include \"loops\" }", -1},
        {"a $b; b $a; PIMPLE { nNonOrthogonalCorrectors $a; }", -1},
        {"", -1}};
    for (const auto& [text, correctors] : files) {
        const CaseSettings settings = parseCaseSettings(text);
        EXPECT_EQ(settings.nonOrthogonalCorrectors.value_or(-1), correctors) << text;
        EXPECT_EQ(settings.note.empty(), correctors >= 0) << text;
    }
}

TEST(CaseSettings, AnyTextGivesANumberOrAReason) {
    std::mt19937 random(6);
    const Words pieces{"PIMPLE", "{",  "}",  ";", " nNonOrthogonalCorrectors ", "2", "$", "#", "#{",
                       "\"",     "/*", "//", "\\"};
    for (int trial = 0; trial < 3000; ++trial) {
        const CaseSettings settings = parseCaseSettings(randomText(random, pieces, 14));
        ASSERT_EQ(settings.nonOrthogonalCorrectors.has_value(), settings.note.empty());
    }
}

TEST(AuditSearch, FindsTheThresholdFromAnyGuess) {
    for (int threshold = 1; threshold <= 21; ++threshold) {
        for (int guess = 1; guess <= 20; ++guess) {
            ASSERT_EQ(smallestSufficient(guess, 20, [&](int count) { return count >= threshold; }).value_or(21),
                      threshold);
        }
    }
}

} // namespace vofcheck

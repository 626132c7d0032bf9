#include "core/support/Arithmetic.hpp"

#include "core/support/FoamDictionary.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(Arithmetic, EvalIsWorkedOutOrElseUnknown) {
    const std::pair<const char*, std::optional<double>> values[] = {{"#eval{ 1 - 2*3 - -4 }", -1},
                                                                    {"#eval{$a/2+1}", 2.5},
                                                                    {"#eval \"sqrt(pow($a, 2) + 16) / (1 + 1)\"", 2.5},
                                                                    {"#eval #{ 1e-3 * ${a} * 1e3 #}", 3},
                                                                    {"#eval{ degToRad(180) / pi() }", 1},
                                                                    {"#eval{ $nothing }", std::nullopt},
                                                                    {"#eval{ 1 / 0 }", std::nullopt},
                                                                    {"#eval{ 1 2 }", std::nullopt},
                                                                    {"#eval{ rand() }", std::nullopt},
                                                                    {"#eval{ $a > 1 ? 1 : 2 }", std::nullopt},
                                                                    {"#calc \"1 + 1\"", std::nullopt}};
    for (const auto& [text, value] : values) {
        const FoamDictionary file = FoamDictionary::parse(fmt::format("a 3; b {}; c 7;", text));
        EXPECT_EQ(file["b"].number(), value) << text;
        EXPECT_EQ(file["c"].number(), 7) << text;
    }
}

TEST(Arithmetic, BracketsAndAMinusAroundAnyTextOnlyChangeItsSign) {
    std::mt19937 random(22);
    const Words pieces{"1", "2.5", "+", "-", "*", "/", "^", "(", ")", "$", "${", "}", "x", "max(", ",", " ", "e"};
    const Symbols two = [](const std::string& /*name*/) { return std::optional(2.0); };
    int readable = 0;
    for (int trial = 0; trial < 20000; ++trial) {
        const std::string text = randomText(random, pieces, 8);
        if (const std::optional<double> value = evaluateArithmetic(text, two); value && !contains(text, "$")) {
            ++readable;
            ASSERT_EQ(evaluateArithmetic("-(" + text + ")", two), -*value) << text;
        }
    }
    EXPECT_GT(readable, 200);
    EXPECT_FALSE(evaluateArithmetic(std::string(100000, '('), two));
}

} // namespace vofcheck

#include "core/support/Wrap.hpp"

#include "core/support/Process.hpp"
#include "core/support/Testing.hpp"

#include <random>

namespace vofcheck {

namespace {

std::string textOfPieces(std::mt19937& random, const Words& pieces, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += pieces[random() % pieces.size()];
    }
    return text;
}

void expectShortLines(const std::string& text) {
    for (const std::string& line : split(text, "\n")) {
        EXPECT_LE(line.size(), longestLine) << line;
        EXPECT_EQ(printable(line), line) << "a character was cut in two";
    }
}

} // namespace

TEST(Wrap, ASentenceIsKeptWholeWhereItFits) {
    EXPECT_EQ(brokenLines("It fails here. Try this, or that.", 26), (Words{"It fails here.", "Try this, or that."}));
    EXPECT_EQ(wrapped("short", 4), "    short\n");
}

TEST(Wrap, AnyTextFitsAndLosesOnlyBlanks) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 300; ++trial) {
        const Words pieces{"word", "é", "−", ". ", ", ", " ", std::string(random() % 200, 'x')};
        const std::string text = textOfPieces(random, pieces, random() % 120);
        const std::string lines = wrapped(text, random() % 5);
        expectShortLines(lines);
        EXPECT_EQ(joined(split(lines, " \n"), ""), joined(split(text, " "), ""));
    }
}

TEST(Wrap, AShellReadsABrokenCommandAsTheWholeOne) {
    std::mt19937 random(2);
    for (int trial = 0; trial < 60; ++trial) {
        Words arguments{"printf", "[%s]"};
        std::string expected;
        for (std::size_t count = 1 + random() % 6; count > 0; --count) {
            const Words pieces =
                random() % 2 == 0 ? Words{"plain", "_"} : Words{"'", "\\", " ", "é", "$x", "\"", "text"};
            expected += "[" + arguments.emplace_back(textOfPieces(random, pieces, random() % 150)) + "]";
        }
        const std::string lines = wrappedCommand(shellCommand(arguments), 4);
        expectShortLines(lines);
        EXPECT_EQ(execute({.arguments = {"sh", "-c", lines}}).output, expected) << lines;
    }
}

} // namespace vofcheck

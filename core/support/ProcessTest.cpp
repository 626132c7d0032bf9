#include "core/support/Process.hpp"
#include "core/support/Testing.hpp"

#include <sys/resource.h>

#include <csignal>
#include <future>

namespace vofcheck {

TEST(Process, PassesArgumentsAsText) {
    const std::string text = "$(false) `false` 'a' \"b\" ; *";
    EXPECT_EQ(execute({.arguments = {"printf", "%s", text}}).output, text);
}

TEST(Process, ShellCommandsSurviveAShell) {
    std::mt19937 random(2);
    Words words{"printf", "[%s]"};
    std::string expected;
    for (int word = 0; word < 200; ++word) {
        words.push_back(randomText(random, {"'", "\"", "$x", "`", " ", "\\", "*", "~", "a", "=", "#", ";", "é"}, 5));
        expected += "[" + words.back() + "]";
    }
    EXPECT_EQ(execute({.arguments = {"sh", "-c", shellCommand(words)}}).output, expected);
}

TEST(Process, ReportsStatusAndSignal) {
    EXPECT_EQ(execute({.arguments = {"sh", "-c", "exit 7"}}).status, 7);
    EXPECT_THAT(execute({.arguments = {"sh", "-c", "kill -SEGV $$"}}).describe(), HasSubstr("signal 11"));
    EXPECT_FALSE(execute({.arguments = {"no-such-program"}}).succeeded());
}

TEST(Process, PeakMemoryIsTheChildsAlone) {
    const std::string ballast(200 * megabyte, 'x');
    const Exit exit = execute({.arguments = {"dd", "if=/dev/zero", "of=/dev/null", "bs=50M", "count=1"}});
    EXPECT_GT(exit.peakBytes, 50 * megabyte);
    EXPECT_LT(exit.peakBytes, ballast.size() / 2);
}

TEST(Process, AChildIsAsNiceAsItsParent) {
    if (!fs::exists("/proc/self/autogroup")) {
        GTEST_SKIP() << "this kernel has no autogroups";
    }
    // On Linux each thread has a niceness of its own.
    const auto groupOfANiceChild = [] {
        setpriority(PRIO_PROCESS, 0, 19);
        return execute({.arguments = {"cat", "/proc/self/autogroup"}}).output;
    };
    EXPECT_THAT(std::async(std::launch::async, groupOfANiceChild).get(), HasSubstr("nice 19"));
}

TEST(Process, TimeLimitEndsAChildThatLeftTheGroupAndIgnoresTerm) {
    const Exit exit =
        execute({.arguments = {"sh", "-c", "trap '' TERM; setsid sleep 100 & echo $!; wait"}, .deadline = Deadline(2)});
    EXPECT_TRUE(exit.timedOut);
    EXPECT_NE(kill(std::stoi(exit.output), 0), 0);
}

} // namespace vofcheck

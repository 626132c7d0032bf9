#include "run/LocalExecutor.hpp"
#include "core/support/Interrupt.hpp"
#include "core/support/Testing.hpp"

#include <atomic>

namespace vofcheck {

TEST(Schedule, StartsTheLongestFirst) {
    std::vector<int> order;
    std::vector<Task> tasks;
    for (const int seconds : {2, 9, 5}) {
        tasks.push_back({static_cast<double>(seconds), 1, [&order, seconds] { order.push_back(seconds); }});
    }
    schedule(tasks, 1, 10, false);
    EXPECT_THAT(order, testing::ElementsAre(9, 5, 2));
}

TEST(Schedule, NeverHoldsMoreThanTheMemory) {
    std::mt19937 random(5);
    std::atomic<int> held = 0;
    std::atomic<int> done = 0;
    std::vector<Task> tasks;
    for (int task = 0; task < 40; ++task) {
        const int bytes = 1 + static_cast<int>(random() % 8);
        tasks.push_back({static_cast<double>(random() % 10), static_cast<double>(bytes), [&, bytes] {
                             EXPECT_LE(held += bytes, 10);
                             pauseFor(0.005);
                             held -= bytes;
                             ++done;
                         }});
    }
    schedule(tasks, 6, 10, false);
    EXPECT_EQ(done, 40);
}

} // namespace vofcheck

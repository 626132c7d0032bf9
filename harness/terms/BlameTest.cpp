#include "terms/Blame.hpp"

#include <gmock/gmock.h>

namespace vofcheck {

namespace {

Words suspectsOf(std::vector<Miss> misses, const Words& cleared) {
    blame(misses, cleared);
    Words all;
    for (const Miss& miss : misses) {
        all.push_back(joined(miss.suspects, "|"));
    }
    return all;
}

TEST(Blame, AMissCountsAgainstItsOwnTermOnlyIfThoseThatItNeedsAreCleared) {
    EXPECT_EQ(suspectsOf({{"viscosity", {"pressure"}}}, {"pressure"}), Words{"viscosity"});
    EXPECT_EQ(suspectsOf({{"viscosity", {"pressure"}}}, {}), Words{"pressure|viscosity"});
}

TEST(Blame, AWrongTermExplainsTheMissesThatNeedItInAnyOrder) {
    EXPECT_EQ(suspectsOf({{"gravity", {"pressure"}}, {"pressure", {}}}, {}), (Words{"pressure", "pressure"}));
}

TEST(Blame, OneSharedTermIsLikelierThanTwoOthers) {
    EXPECT_EQ(suspectsOf({{"gravity", {"advection"}}, {"convection", {"advection"}}}, {}),
              (Words{"advection", "advection"}));
    EXPECT_EQ(suspectsOf({{"gravity", {"advection"}}, {"convection", {"advection"}}}, {"advection"}),
              (Words{"gravity", "convection"}));
}

} // namespace

} // namespace vofcheck

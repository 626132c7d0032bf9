#include "terms/Blame.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace vofcheck {

void blame(std::vector<Miss>& misses, const Words& cleared) {
    // Those that need least say most, and come first.
    std::multimap<std::size_t, Miss*> byNeeds;
    for (Miss& miss : misses) {
        byNeeds.emplace(miss.needs.size(), &miss);
    }
    const auto isInAll = [&](const std::string& term) {
        return std::ranges::all_of(misses,
                                   [&](const Miss& miss) { return miss.term == term || isOneOf(term, miss.needs); });
    };
    Words wrong;
    for (const auto& [count, miss] : byNeeds) {
        Words needs = miss->needs;
        std::erase(needs, miss->term);
        if (const auto cause = std::ranges::find_first_of(wrong, needs); cause != wrong.end()) {
            miss->suspects = {*cause};
            continue;
        }
        Words& suspects = miss->suspects = needs;
        std::erase_if(suspects, [&](const std::string& term) { return isOneOf(term, cleared); });
        suspects.push_back(miss->term);
        // One fault is likelier than several.
        if (std::ranges::any_of(suspects, isInAll)) {
            std::erase_if(suspects, std::not_fn(isInAll));
        }
        if (suspects.size() == 1) {
            wrong.push_back(suspects[0]);
        }
    }
}

} // namespace vofcheck

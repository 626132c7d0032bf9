#include "judge/Assessment.hpp"

namespace vofcheck {

Check& Assessment::add(const std::string& name, double measured, const std::string& criterion, bool holds) {
    const auto same = std::ranges::find_if(
        run.checks, [&](const Check& check) { return check.name == name && check.criterion == criterion; });
    if (same == run.checks.end()) {
        return run.checks.emplace_back(Check{name, measured, criterion, holds ? Verdict::pass : Verdict::fail});
    }
    // Two criteria may differ beyond the digits that are printed.
    if (!holds && same->verdict != Verdict::fail) {
        *same = {name, measured, criterion, Verdict::fail};
    }
    return *same;
}

void Assessment::expect(const std::string& words) {
    if (!run.expected.starts_with(words) && !contains(run.expected, "; " + words)) {
        run.expected += (run.expected.empty() ? "" : "; ") + words;
    }
}

Check& Assessment::addAtMost(const std::string& name, double measured, double limit) {
    return add(name, measured, fmt::format("at most {:.3g}", limit), measured <= limit);
}

} // namespace vofcheck

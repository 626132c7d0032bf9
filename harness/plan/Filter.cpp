#include "plan/Suite.hpp"

#include "core/support/Errors.hpp"

#include <set>

namespace vofcheck {

namespace {

/// The terms that name a job exactly, in lower case.
std::set<std::string> termsOf(const Job& job) {
    std::set<std::string> terms{lowerCase(job.id)};
    const Json values = job.spec.values();
    for (const auto& [key, value] : values.items()) {
        const std::string text = lowerCase(plainText(value));
        terms.insert(fmt::format("{}={}", key, text));
        if (!value.is_number() || key == "resolution") {
            terms.insert(text);
        }
    }
    terms.insert(lowerCase(job.spec.scheme.substr(0, job.spec.scheme.find(':'))));
    return terms;
}

} // namespace

std::vector<bool> selectJobs(const std::vector<Job>& jobs, const Words& filters) {
    std::vector<std::set<std::string>> exact;
    std::transform(jobs.begin(), jobs.end(), std::back_inserter(exact), termsOf);
    std::vector<bool> selected(jobs.size(), filters.empty());
    for (const std::string& filter : filters) {
        std::vector<bool> matches(jobs.size(), !trimmed(filter).empty());
        for (const std::string& part : split(lowerCase(filter), ",")) {
            const std::string term(trimmed(part));
            // An exact name wins, so that "30" does not select "300steps".
            const bool isExact =
                std::any_of(exact.begin(), exact.end(), [&](const auto& terms) { return terms.contains(term); });
            for (std::size_t i = 0; i < jobs.size(); ++i) {
                matches[i] = matches[i] && (isExact ? exact[i].contains(term) : contains(lowerCase(jobs[i].id), term));
            }
        }
        if (std::find(matches.begin(), matches.end(), true) == matches.end()) {
            refuse("--only \"{}\" selects no run. Use --dry-run without it to see the runs", excerpt(filter));
        }
        std::transform(selected.begin(), selected.end(), matches.begin(), selected.begin(), std::logical_or<>());
    }
    return selected;
}

} // namespace vofcheck

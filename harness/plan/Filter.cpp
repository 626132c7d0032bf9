#include "plan/Suite.hpp"

#include "core/support/Errors.hpp"

#include <set>

namespace vofcheck {

namespace {

/// Its values, and "default" for each setting that it leaves alone.
Json everyValueOf(const Job& job) {
    Json values = job.spec.values();
    for (const std::string& key : keyNames()) {
        values.emplace(key, "default");
    }
    return values;
}

/// The terms that name a job exactly, in lower case.
std::set<std::string> termsOf(const Job& job) {
    std::set<std::string> terms{lowerCase(job.id)};
    const Json values = everyValueOf(job);
    for (const auto& [key, value] : values.items()) {
        const std::string text = lowerCase(plainText(value));
        terms.insert(fmt::format("{}={}", key, text));
        if (value.is_number() ? key == "resolution" : text != "default") {
            terms.insert(text);
        }
    }
    terms.insert(lowerCase(job.spec.scheme.substr(0, job.spec.scheme.find(':'))));
    return terms;
}

/// The keys of a job that rule out the others, whose terms are given with its own. Empty if they cannot.
std::string filterAmong(const Job& job, const std::vector<const std::set<std::string>*>& others) {
    Words terms;
    std::vector<const std::set<std::string>*> left = others;
    const Json values = everyValueOf(job);
    for (const auto& [key, value] : values.items()) {
        const std::string term = fmt::format("{}={}", key, plainText(value));
        const auto lacksIt = [lower = lowerCase(term)](const auto* other) { return !other->contains(lower); };
        if (isPlain(term, "_-+./:=") && std::erase_if(left, lacksIt) > 0) {
            terms.push_back(term);
        }
    }
    return left.size() > 1 ? "" : terms.empty() ? "mesh=" + job.spec.mesh : joined(terms, ",");
}

} // namespace

Words filtersOf(const std::vector<Job>& jobs) {
    constexpr std::size_t shortEnough = 60;
    std::vector<std::set<std::string>> terms;
    std::ranges::transform(jobs, std::back_inserter(terms), termsOf);
    std::vector<const std::set<std::string>*> all;
    std::ranges::transform(terms, std::back_inserter(all), [](const auto& each) { return &each; });
    Words filters;
    for (const Job& job : jobs) {
        const std::string filter = job.id.size() > shortEnough ? filterAmong(job, all) : "";
        filters.push_back(!filter.empty() && filter.size() < job.id.size() ? filter : job.id);
    }
    return filters;
}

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

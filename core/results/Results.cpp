#include "core/results/Results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

const Series& Run::series(const std::string& name) const {
    static const Series none;
    return history.contains(name) ? history.at(name) : none;
}

std::string Run::complaint() const {
    Words sentences;
    Words notes;
    for (const Check& check : checks) {
        if (check.verdict == verdict::fail || check.verdict == verdict::knownDeviation) {
            const std::string value = std::isnan(check.measured) ? "" : fmt::format(" is {:.3g}", check.measured);
            sentences.push_back(fmt::format("{}{}, wanted {}", check.name, value, check.criterion));
            if (!check.note.empty() && !isOneOf(check.note, notes)) {
                notes.push_back(check.note);
            }
        }
    }
    if (isCompleted()) {
        notes.insert(notes.begin(), joined(sentences, "; "));
        return joined(notes, ". ");
    }
    return status == "failed" ? cause : fmt::format("{}: {}", status, cause);
}

std::size_t Results::count(const std::string& wanted) const {
    return std::ranges::count(runs, wanted, &Run::verdict);
}

std::size_t Results::regressions() const {
    return std::ranges::count(changes, "regression", &Change::kind);
}

bool Results::hasFailed() const {
    const auto hasOwnFailure = [](const Json& part) { return part.is_object() && !part.value("failure", "").empty(); };
    return !complete || count(verdict::fail) > 0 || regressions() > 0 || hasOwnFailure(comparison) ||
           hasOwnFailure(audit);
}

const Run* Results::find(const std::string& id) const {
    const auto found = std::find_if(runs.begin(), runs.end(), [&](const Run& run) { return run.spec.id() == id; });
    return found == runs.end() ? nullptr : &*found;
}

} // namespace vofcheck

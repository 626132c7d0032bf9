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
        if (check.verdict == Verdict::fail || check.verdict == Verdict::knownDeviation) {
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
    return status == Status::failed ? cause : fmt::format("{}: {}", nameOf(status), cause);
}

std::size_t Results::count(Verdict wanted) const {
    return std::ranges::count(runs, wanted, &Run::verdict);
}

std::size_t Results::regressions() const {
    return std::ranges::count(changes, ChangeKind::regression, &Change::kind);
}

std::vector<std::pair<std::string, std::string>> Results::otherFailures() const {
    std::vector<std::pair<std::string, std::string>> failures{{"comparison", comparison ? comparison->failure : ""},
                                                              {"audit", audit ? audit->failure : ""}};
    std::erase_if(failures, [](const auto& failure) { return failure.second.empty(); });
    return failures;
}

bool Results::hasFailed() const {
    return !complete || count(Verdict::fail) > 0 || regressions() > 0 || !otherFailures().empty();
}

const Run* Results::find(const std::string& id) const {
    const auto found = std::find_if(runs.begin(), runs.end(), [&](const Run& run) { return run.spec.id() == id; });
    return found == runs.end() ? nullptr : &*found;
}

} // namespace vofcheck

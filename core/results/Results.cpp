#include "core/results/Results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

const Series& Run::series(const std::string& name) const {
    static const Series none;
    return history.contains(name) ? history.at(name) : none;
}

double Run::peakOf(const std::string& name, double last) const {
    double peak = last;
    for (const double value : series(name)) {
        // The history is rounded, so its last entry may be a little over `last`.
        peak = value > peak && value > 1.001 * last ? value : peak;
    }
    return peak;
}

bool Run::staysAtRest() const {
    return velocityError <= velocityCeiling && peakOf("velocity_error", velocityError) <= ceilingOfPeakVelocity();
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
    const auto isExamined = [](const TermResult& term) {
        return std::ranges::any_of(term.checks, [](const Check& check) { return check.verdict != Verdict::unjudged; });
    };
    if (!terms.empty() && std::ranges::all_of(terms, &TermResult::isSkipped) &&
        std::ranges::none_of(terms, isExamined)) {
        failures.emplace_back("selection", "The selected runs examine nothing.");
    }
    if (strict && terms.empty() && count(Verdict::unjudged) > 0) {
        failures.emplace_back("strict", fmt::format("Under --strict, {} without a verdict may not pass.",
                                                    counted(count(Verdict::unjudged), "run")));
    }
    std::erase_if(failures, [](const auto& failure) { return failure.second.empty(); });
    return failures;
}

std::string Results::scope() const {
    const bool hasOther = std::ranges::any_of(runs, [](const Run& run) { return run.spec.solver != builtinSolver; });
    const bool isBalance =
        hasOther && !audit && !comparison && terms.empty() && std::ranges::all_of(runs, &Run::atRest);
    return isBalance ? "This examines balance only: for the other terms of a solver, run `vofcheck verify`." : "";
}

std::string Results::authorship() const {
    std::size_t ours = 0;
    std::size_t theirs = 0;
    std::size_t replaced = 0;
    std::size_t solvedByUs = 0;
    for (const Run& run : runs) {
        theirs += run.corrector == Corrector::solver ? 1 : 0;
        (run.stock ? replaced : ours) += run.corrector == Corrector::vofcheck ? 1 : 0;
        solvedByUs += run.stock && run.spec[keys::linearSolver] == LinearSolver::fast ? 1 : 0;
    }
    Words loops;
    for (const auto& [count, whose] : {std::pair{theirs, "the solver's own"},
                                       {replaced, "vofcheck's, in place of the solver's own,"},
                                       {ours, "that of vofcheck's solver"}}) {
        if (count > 0) {
            loops.push_back(fmt::format("{} in {}", whose, count == runs.size() ? "every run" : counted(count, "run")));
        }
    }
    return (loops.empty() ? "" : fmt::format("The correction loop was {}.", joined(loops, ", and "))) +
           (solvedByUs > 0 ? fmt::format(" The linear solver was vofcheck's in {}.", counted(solvedByUs, "run")) : "");
}

bool Results::hasFailed() const {
    return !complete || std::ranges::count(terms, Verdict::fail, &TermResult::verdict) > 0 ||
           std::ranges::any_of(terms, &TermResult::isUnexamined) || count(Verdict::fail) > 0 || regressions() > 0 ||
           !otherFailures().empty();
}

const Run* Results::find(const std::string& id) const {
    const auto found = std::find_if(runs.begin(), runs.end(), [&](const Run& run) { return run.spec.id() == id; });
    return found == runs.end() ? nullptr : &*found;
}

RunsById Results::byId() const {
    RunsById index;
    for (const Run& run : runs) {
        index[run.spec.id()] = &run;
    }
    return index;
}

const Run* Results::find(const PublishedRun& published) const {
    auto found = std::ranges::find_if(runs, [&](const Run& run) { return published.isTwinOf(run.spec); });
    if (found == runs.end() && paper && paper->advection == "MULES") {
        found = std::ranges::find_if(runs, [&](const Run& run) { return published.isSetUpAs(run.spec); });
    }
    return found == runs.end() ? nullptr : &*found;
}

} // namespace vofcheck

#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Hash.hpp"

#include <cmath>
#include <span>

namespace vofcheck {

namespace {

/// What runs that fail in one way have in common: their cause, or the checks that they miss with those checks' notes.
/// It leaves out numbers, and the run's own folder, which OpenFOAM names in its messages.
std::string kindOfFailure(const Run& run) {
    std::string kind = run.folder.empty() ? run.cause : replaced(run.cause, run.folder, "");
    for (const Check& check : run.checks) {
        if (run.isCompleted() && check.verdict == run.verdict) {
            // Each benchmark has the order of another quantity.
            kind += (check.name.starts_with("observed order") ? "order" : check.name) + check.note;
        }
    }
    std::erase_if(kind, [](char letter) { return contains("0123456789+-.", {&letter, 1}); });
    return nameOf(run.verdict) + nameOf(run.status) + kind;
}

/// Failures before deviations, and otherwise in the order of the results.
std::vector<std::vector<const Run*>> runsByFailure(const Results& results) {
    std::vector<std::vector<const Run*>> groups;
    std::map<std::string, std::size_t> places;
    for (const Verdict verdict : {Verdict::fail, Verdict::knownDeviation}) {
        for (const Run& run : results.runs) {
            if (run.verdict == verdict) {
                const std::size_t place = places.emplace(kindOfFailure(run), groups.size()).first->second;
                groups.resize(places.size());
                groups[place].push_back(&run);
            }
        }
    }
    return groups;
}

/// Each with the value of the first check that it misses.
std::string listOfRuns(const RunNames& names, std::span<const Run* const> runs) {
    constexpr std::size_t mostNamed = 8;
    Words parts;
    for (const Run* run : runs.first(std::min(runs.size(), mostNamed))) {
        const auto miss = std::ranges::find(run->checks, run->verdict, &Check::verdict);
        const bool hasValue = run->isCompleted() && miss != run->checks.end() && !std::isnan(miss->measured);
        parts.push_back(names.of(run->spec) + (hasValue ? " (" + brief(miss->measured) + ")" : ""));
    }
    return joined(parts, "; ") + (runs.size() > mostNamed ? fmt::format("; and {} more", runs.size() - mostNamed) : "");
}

/// Empty where a failed check has its own note.
std::string nextStep(const Run& run) {
    const auto isExplained = [](const Check& check) {
        return check.verdict >= Verdict::knownDeviation && !check.note.empty();
    };
    switch (run.status) {
    case Status::timeout:
        return "Raise --timeout, or --time under Slurm, and give the same command again.";
    case Status::cancelled:
        return "Give the same command again.";
    case Status::diverged:
        if (run.cause.starts_with(Run::flowDiverged)) {
            return "Try a smaller delta_t.";
        }
        return "See in the log whether the correction or the flow diverged, and try the scheme krylov or a smaller "
               "delta_t.";
    case Status::stagnated:
        return "Try the scheme krylov, which converges on steeper meshes.";
    case Status::failed:
        return contains(run.cause, "\"entries\"") ? "" : "Read the log, mend the cause, and rerun.";
    default:
        return run.unconvergedLoops > 0 && run.corrector != Corrector::solver ? "Raise the scheme's cap, or try krylov."
               : std::ranges::any_of(run.checks, isExplained)                 ? ""
               : run.quantities.empty() ? "See in the report's plots when it departs, and rerun it alone."
                                        : "Its errors are drawn in the report.";
    }
}

} // namespace

void addLogAndRerun(Section& section, const RunNames& names, const Run& run) {
    constexpr std::size_t longestPath = 100;
    std::string log = run.log;
    if (log.size() > longestPath) {
        std::string name = names.of(run.spec).substr(0, 60);
        for (char& letter : name) {
            letter = isPlain({&letter, 1}, "") ? letter : '_';
        }
        log = fmt::format("failures/{}_{}.log", name, hashOf(run.log).substr(0, 4));
        section.shortcuts[log] = run.log;
    }
    section.say(fmt::format("log:   {} in the output folder\nrerun: {}", log, run.rerun), Paragraph::Style::command);
}

Section failureSection(const Results& results, Section& folded) {
    constexpr int mostInFull = 3;
    const RunNames names(results.runs);
    Section shown{"Failures and deviations"};
    int count = 0;
    for (const std::vector<const Run*>& runs : runsByFailure(results)) {
        const Run& first = *runs.front();
        const bool fails = first.verdict == Verdict::fail;
        const std::size_t others = runs.size() - 1;
        const std::string complaint = names.within(first.complaint());
        Section& section = count++ < mostInFull && (fails || results.count(Verdict::fail) == 0) ? shown : folded;
        section.say(fmt::format("{} {}{}: {}{}", fails ? "FAIL" : "KNOWN DEVIATION", names.of(first.spec),
                                others == 0 ? "" : ", and " + counted(others, "other run"), complaint,
                                complaint.ends_with('.') ? "" : "."));
        if (others > 0) {
            section.say(fmt::format("The same in {}.", listOfRuns(names, std::span(runs).subspan(1))),
                        Paragraph::Style::detail);
        }
        if (const std::string next = nextStep(first); fails && !next.empty()) {
            section.say(next, Paragraph::Style::detail);
        }
        if (fails && !first.rerun.empty()) {
            addLogAndRerun(section, names, first);
        }
    }
    return shown;
}

} // namespace vofcheck

#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

/// The cause without the run's own folder, which OpenFOAM names in its messages.
std::string sharedCause(const Run& run) {
    return run.folder.empty() ? run.cause : replaced(run.cause, run.folder, "");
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
        return run.unconvergedLoops > 0                       ? "Raise the scheme's cap, or try krylov."
               : std::ranges::any_of(run.checks, isExplained) ? ""
               : run.quantities.empty() ? "See under \"Against time\" when it departs, and rerun it alone."
                                        : "Its errors are drawn under \"Benchmarks in detail\".";
    }
}

} // namespace

Section failureSection(const Results& results, Section& folded) {
    constexpr int mostInFull = 3;
    Section shown{"Failures and deviations"};
    int count = 0;
    for (const Verdict verdict : {Verdict::fail, Verdict::knownDeviation}) {
        for (const Run& run : results.runs) {
            if (run.verdict != verdict) {
                continue;
            }
            const std::string complaint = run.complaint();
            const auto isAlike = [&](const Run& other) {
                return !other.isCompleted() && sharedCause(other) == sharedCause(run);
            };
            if (!run.isCompleted() && &*std::ranges::find_if(results.runs, [&](const Run& other) {
                    return other.verdict == verdict && isAlike(other);
                }) != &run) {
                continue;
            }
            const std::size_t others = run.isCompleted() ? 0 : std::ranges::count_if(results.runs, isAlike) - 1;
            Section& section = count++ < mostInFull ? shown : folded;
            const std::string next = verdict == Verdict::fail ? nextStep(run) : "";
            section.say(fmt::format("{} {}: {}{}{}", verdict == Verdict::fail ? "FAIL" : "KNOWN DEVIATION",
                                    run.spec.label() + (others == 0 ? "" : ", and " + counted(others, "other run")),
                                    complaint, complaint.ends_with('.') ? "" : ".", next.empty() ? "" : " " + next));
            if (verdict == Verdict::fail && !run.rerun.empty()) {
                section.blocks.emplace_back(
                    Paragraph{fmt::format("log:   {} in the output folder\nrerun: {}", run.log, run.rerun), true});
            }
        }
    }
    return shown;
}

} // namespace vofcheck

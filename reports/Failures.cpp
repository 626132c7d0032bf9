#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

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
        return "See in the log whether the correction or the flow diverged, and try the scheme krylov or a smaller "
               "delta_t.";
    case Status::stagnated:
        return "Try the scheme krylov, which converges on steeper meshes.";
    case Status::failed:
        return "Read the log, mend the cause, and rerun.";
    default:
        return run.unconvergedLoops > 0                       ? "Raise the scheme's cap, or try krylov."
               : std::ranges::any_of(run.checks, isExplained) ? ""
               : run.quantities.empty() ? "See under \"Against time\" when it departs, and rerun it alone."
                                        : "Its history is drawn under \"Benchmarks in detail\".";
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
            Section& section = count++ < mostInFull ? shown : folded;
            const std::string complaint = run.complaint();
            const std::string next = verdict == Verdict::fail ? nextStep(run) : "";
            section.say(fmt::format("{} {}: {}{}{}", verdict == Verdict::fail ? "FAIL" : "KNOWN DEVIATION",
                                    run.spec.label(), complaint, complaint.ends_with('.') ? "" : ".",
                                    next.empty() ? "" : " " + next));
            if (verdict == Verdict::fail && !run.rerun.empty()) {
                section.blocks.emplace_back(
                    Paragraph{fmt::format("log:   {} in the output folder\nrerun: {}", run.log, run.rerun), true});
            }
        }
    }
    return shown;
}

} // namespace vofcheck

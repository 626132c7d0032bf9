#include "terms/SuiteTerms.hpp"

#include "core/install/Installation.hpp"
#include "terms/Blame.hpp"

#include <cmath>

namespace vofcheck {

namespace {

Words equationTermsOf(const Job& job) {
    for (const Json& expectation : job.expectations) {
        if (expectation.contains("terms")) {
            return expectation["terms"];
        }
    }
    return {};
}

std::string phraseFor(const std::string& term) {
    return term == "viscosity" ? "the viscous term" : fmt::format("the {} term", replaced(term, "_", " "));
}

/// Empty for a solver that is not the installation's own.
std::string remedyFor(const Run& run, const Job& job, const std::string& term) {
    const Installation& installation = Installation::get();
    Words own;
    for (const LoadedLibrary& library : run.libraries) {
        if (library.origin == "user" && fs::exists(installation.libraryFolder() / library.name)) {
            own.push_back(library.path);
        }
    }
    if (!own.empty()) {
        return fmt::format(
            " It loaded {} in place of OpenFOAM's own. Run the suite without that to see whether it is the cause.",
            joined(own));
    }
    if (installation.findUtility(job.solver.executable.filename()) != job.solver.executable) {
        return "";
    }
    const std::string cause = " The known cause is an OpenFOAM compiled with GCC at -O3";
    const std::string use =
        fmt::format("name the solver \"rebuilt\" in a suite, or put {} first on the PATH for your own cases "
                    "and run this suite again",
                    Installation::helper("rebuilt").string());
    if (installation.isPackaged()) {
        return fmt::format(
            "{}, as Debian's interFoam and interIsoFoam are. They are right on Cartesian meshes only. To get "
            "them at -O2, run `cmake --build build --target rebuilt` in the checkout. Then {}.",
            cause, use);
    }
    if (term == "viscosity" && !installation.isFoundation()) {
        return fmt::format(
            "{}, as conda-forge's turbulence library is. vofcheck has built solvers with a sound viscous stress: {}.",
            cause, use);
    }
    return cause + ". Compile it again at -O2, or with -D__restrict__=, and run this suite again.";
}

/// The failed check that measures the run's terms. A run that crashed, or whose partner did, measured nothing, and a
/// change of volume may be the case's fault.
Check* errorIn(Run& run) {
    const auto found = std::ranges::find_if(run.checks, [](const Check& check) {
        return check.verdict == Verdict::fail && !std::isnan(check.measured) && check.name != "volume change";
    });
    return run.isCompleted() && found != run.checks.end() ? &*found : nullptr;
}

void examineSolver(const std::vector<std::pair<Run*, const Job*>>& runs) {
    Words cleared;
    std::vector<Miss> misses;
    std::vector<std::pair<Run*, const Job*>> failed;
    for (const auto& [run, job] : runs) {
        const Words terms = equationTermsOf(*job);
        if (run->verdict == Verdict::pass) {
            cleared.insert(cleared.end(), terms.begin(), terms.end());
        } else if (run->status == Status::diverged || errorIn(*run) != nullptr) {
            misses.push_back({terms.back(), {terms.begin(), terms.end() - 1}});
            failed.emplace_back(run, job);
        }
    }
    blame(misses, cleared);
    for (std::size_t i = 0; i < misses.size(); ++i) {
        const auto [run, job] = failed[i];
        const Words& suspects = misses[i].suspects;
        Words phrases;
        std::ranges::transform(suspects, std::back_inserter(phrases), phraseFor);
        run->diagnosis = fmt::format("The runs of {} point to {}{}.", job->solver.executable.filename().string(),
                                     joined(phrases, " or "), suspects.size() > 1 ? ", and cannot tell which" : "");
        const std::string note = run->diagnosis + remedyFor(*run, *job, suspects.size() == 1 ? suspects[0] : "");
        if (Check* error = errorIn(*run)) {
            error->note = note;
        } else {
            run->cause += ". " + note;
        }
    }
}

} // namespace

void nameWrongTerms(std::vector<Run>& runs, const std::vector<Job>& jobs) {
    std::map<fs::path, std::vector<std::pair<Run*, const Job*>>> bySolver;
    for (const Job& job : jobs) {
        if (!equationTermsOf(job).empty()) {
            const auto run = std::ranges::find_if(runs, [&](const Run& each) { return each.spec.id() == job.id; });
            if (run != runs.end()) {
                bySolver[job.solver.executable].emplace_back(&*run, &job);
            }
        }
    }
    for (const auto& [solver, own] : bySolver) {
        examineSolver(own);
    }
}

} // namespace vofcheck

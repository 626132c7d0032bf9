#include "judge/Terms.hpp"

#include "core/install/Installation.hpp"
#include "plan/Expectation.hpp"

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

struct Witness {
    Run* run;
    const Job* job;
    Words terms;
};

/// The terms of a failed run that are not cleared. A passed run clears its terms, but not one that a failed run has as
/// its own: that run is the more sensitive to it.
Words suspectsOf(const Witness& run, const std::vector<Witness>& all, const std::vector<Witness>& failed) {
    Words suspects = run.terms;
    std::erase_if(suspects, [&](const std::string& term) {
        return std::ranges::any_of(all,
                                   [&](const Witness& each) {
                                       return each.run->verdict == Verdict::pass && isOneOf(term, each.terms);
                                   }) &&
               std::ranges::none_of(failed, [&](const Witness& each) { return each.terms.back() == term; });
    });
    return suspects;
}

std::string findingOn(const Witness& failed, Words suspects, const Words& shared) {
    suspects = shared.empty() ? suspects : shared;
    Words phrases;
    std::ranges::transform(suspects, std::back_inserter(phrases), phraseFor);
    return fmt::format("{}{} point to {}{}.{}", Check::termFinding, failed.job->solver.executable.filename().string(),
                       joined(phrases, " or "), suspects.size() > 1 ? ", and cannot tell which" : "",
                       remedyFor(*failed.run, *failed.job, suspects.size() == 1 ? suspects[0] : ""));
}

void examineSolver(const std::vector<Witness>& all) {
    std::vector<Witness> failed;
    std::ranges::copy_if(all, std::back_inserter(failed), [](const Witness& each) {
        return each.run->status == Status::diverged || errorIn(*each.run) != nullptr;
    });
    // One fault is likelier than several, so a suspect of all failed runs is preferred.
    Words shared = termsOfEquations;
    for (const Witness& each : failed) {
        const Words suspects = suspectsOf(each, all, failed);
        std::erase_if(shared, [&](const std::string& term) { return !isOneOf(term, suspects); });
    }
    for (const Witness& each : failed) {
        const std::string finding = findingOn(each, suspectsOf(each, all, failed), shared);
        if (Check* error = errorIn(*each.run)) {
            error->note = finding;
        } else {
            each.run->cause += ". " + finding;
        }
    }
}

} // namespace

void nameWrongTerms(std::vector<Run>& runs, const std::vector<Job>& jobs) {
    std::map<fs::path, std::vector<Witness>> bySolver;
    for (const Job& job : jobs) {
        if (const Words terms = equationTermsOf(job); !terms.empty()) {
            const auto run = std::ranges::find_if(runs, [&](const Run& each) { return each.spec.id() == job.id; });
            if (run != runs.end()) {
                bySolver[job.solver.executable].push_back({&*run, &job, terms});
            }
        }
    }
    for (const auto& [solver, witnesses] : bySolver) {
        examineSolver(witnesses);
    }
}

} // namespace vofcheck

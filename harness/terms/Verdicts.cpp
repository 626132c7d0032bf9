#include "terms/Verdicts.hpp"

#include "terms/Blame.hpp"
#include "terms/Term.hpp"

#include <set>

namespace vofcheck {

namespace {

/// One solver's runs, by the key of their example.
using RunsByExample = std::map<std::string, Run*>;

/// What there is of one solver.
struct SolverRuns {
    RunsByExample runs;
    std::set<const Run*> asked;                   ///< The others were left out by the user.
    std::map<const Run*, std::string> outOfReach; ///< With the reason why each cannot be asked of this solver.
    Words skippedTerms;
};

/// A measure, and what has become of it.
struct Judged {
    TermResult* term;
    Measure measure;
    Check check;
};

std::string criterionOf(const Measure& measure) {
    return !measure.isJudged()              ? ""
           : std::isinf(measure.least)      ? fmt::format("at most {:.3g}", measure.most)
           : std::isinf(measure.most)       ? fmt::format("at least {:.3g}", measure.least)
           : measure.least == -measure.most ? fmt::format("within ±{:.3g}", measure.most)
                                            : fmt::format("from {:.3g} to {:.3g}", measure.least, measure.most);
}

/// A range is centred on the exact answer, or the exact answer is zero, or the number must reach a level.
double shareOfLimit(const Measure& measure) {
    if (std::isinf(measure.least)) {
        return measure.isJudged() ? std::abs(measure.measured / measure.most) : missing;
    }
    if (std::isinf(measure.most)) {
        return std::abs(measure.least / measure.measured);
    }
    return std::abs(2 * measure.measured - measure.least - measure.most) / (measure.most - measure.least);
}

/// Why a run is no measurement of its case; empty if it is one.
std::string flawOf(const Run& run) {
    return !run.isCompleted() ? run.cause : run.unconvergedLoops > 0 ? "its correction did not converge" : "";
}

/// The verdict of a measure by itself.
Check checkOf(Measure& measure, bool solverRuns) {
    const bool holds = measure.measured >= measure.least && measure.measured <= measure.most;
    Check check{measure.name,
                measure.measured,
                criterionOf(measure),
                holds ? Verdict::pass : Verdict::fail,
                holds ? "" : measure.lookAt,
                shareOfLimit(measure)};
    const auto leaveOut = [&](const std::string& cause) {
        return Check{check.name, missing, check.criterion, Verdict::unjudged, cause};
    };
    for (const Run* run : measure.runs) {
        const std::string flaw = flawOf(*run);
        if (!flaw.empty() && (!run->isExaminable || !solverRuns)) {
            return leaveOut(flaw);
        }
        if (!flaw.empty() && (holds || !run->isCompleted())) {
            check.verdict = Verdict::fail;
            check.note = fmt::format("{}, as the run {} N={} shows: {}", measure.lookAt, run->spec.caseName,
                                     run->spec.resolution, flaw);
            check.note = measure.isJudged() ? check.note : flaw;
            // Any run can be wrecked by these two.
            measure.needs.insert(measure.needs.end(), {"pressure", "advection"});
        }
    }
    if (measure.partner != nullptr && !measure.partner->isCompleted()) {
        return leaveOut("the run to compare with did not finish");
    }
    if (!holds && !measure.whyInconclusive.empty()) {
        return leaveOut(measure.whyInconclusive);
    }
    check.verdict = measure.isJudged() ? check.verdict : Verdict::unjudged;
    return check;
}

/// A miss that another term explains says nothing of its own.
void excuseConsequences(std::vector<Judged>& judged) {
    std::vector<Miss> misses;
    for (const auto& [term, measure, check] : judged) {
        if (check.verdict == Verdict::fail) {
            misses.push_back({term->term, measure.needs});
        }
    }
    blame(misses, Terms::names());
    auto miss = misses.begin();
    for (auto& [term, measure, check] : judged) {
        if (const std::string cause = check.verdict == Verdict::fail ? (miss++)->suspects.at(0) : term->term;
            cause != term->term) {
            check.verdict = Verdict::unjudged;
            check.note = fmt::format("its case misses, but needs {}, which is wrong", cause);
        }
    }
}

/// A term fails by its first miss, and passes only if all of it was examined. It is skipped if the user left out all
/// that was not.
void concludeTerm(TermResult& term) {
    if (term.checks.empty()) {
        term.isSkipped = true;
        term.measure = term.note;
        return;
    }
    const auto failed = std::ranges::find(term.checks, Verdict::fail, &Check::verdict);
    auto skipped = std::ranges::find_if(term.checks, [](const Check& check) {
        return check.verdict == Verdict::unjudged && !check.criterion.empty() && check.note != Check::leftOut;
    });
    skipped = skipped != term.checks.end() ? skipped : std::ranges::find(term.checks, Check::leftOut, &Check::note);
    const Check& shown = failed != term.checks.end()    ? *failed
                         : skipped != term.checks.end() ? *skipped
                                                        : term.checks.at(0);
    term.verdict = shown.verdict;
    term.measure = shown.name;
    term.error = shown.measured;
    term.note = shown.note;
    term.isSkipped = shown.note == Check::leftOut;
}

/// A run fails with any miss that it shows, whichever term is to blame. What could not be asked of the solver, and what
/// is only reported, fails no run.
void judgeRuns(const std::vector<Judged>& judged, const RunsByExample& runs) {
    for (const auto& [key, run] : runs) {
        bool isJudged = false;
        for (const auto& [term, measure, check] : judged) {
            if (std::ranges::count(measure.runs, run) == 0 && measure.partner != run) {
                continue;
            }
            isJudged = isJudged || measure.isJudged();
            if (!isOneOf(run->spec.id(), term->runs) && !run->folder.empty()) {
                term->runs.push_back(run->spec.id());
            }
            if (check.verdict != Verdict::unjudged && measure.runs.back() == run) {
                run->checks.push_back(check);
                run->verdict =
                    run->verdict == Verdict::unjudged ? check.verdict : std::max(run->verdict, check.verdict);
                run->expected = term->term;
            }
        }
        run->verdict = isJudged && run->isExaminable ? run->verdict : Verdict::unjudged;
    }
}

std::vector<TermResult> judgeSolver(const std::string& solver, const SolverRuns& all, const fs::path& folder) {
    const RunsByExample& runs = all.runs;
    const bool solverRuns = std::ranges::any_of(runs, [](const auto& each) { return each.second->isCompleted(); });
    std::vector<TermResult> terms(Terms::all().size());
    std::vector<Judged> judged;
    auto result = terms.begin();
    for (const Term& term : Terms::all()) {
        Examination examination{[&](const Example& example) -> const Run& { return *runs.at(example.key()); }, folder};
        term.examine(examination);
        result->term = term.name;
        result->solver = solver;
        result->order = examination.order;
        for (Measure& measure : examination.measures) {
            if (const auto reason = all.outOfReach.find(measure.runs.back()); reason != all.outOfReach.end()) {
                result->note = reason->second;
                continue;
            }
            const bool isSkipped = isOneOf(term.name, all.skippedTerms);
            const bool isAsked = !isSkipped && std::ranges::all_of(measure.runs, [&](const Run* run) {
                return all.asked.contains(run);
            }) && (measure.partner == nullptr || all.asked.contains(measure.partner));
            const Check check = checkOf(measure, solverRuns);
            if (isSkipped || (!isAsked && check.verdict == Verdict::unjudged && !check.criterion.empty())) {
                result->checks.push_back({check.name, missing, check.criterion, Verdict::unjudged, Check::leftOut});
            } else {
                judged.push_back({&*result, measure, check});
            }
        }
        ++result;
    }
    judgeRuns(judged, runs);
    excuseConsequences(judged);
    for (const Judged& each : judged) {
        each.term->checks.push_back(each.check);
    }
    std::ranges::for_each(terms, concludeTerm);
    std::erase_if(terms, [](const TermResult& term) { return term.measure.empty(); });
    return terms;
}

} // namespace

std::vector<TermResult> judgeTerms(std::vector<Run>& runs, const std::vector<Job>& jobs, const fs::path& folder) {
    Words solvers;
    std::map<std::string, SolverRuns> runsOf;
    std::list<Run> absent;
    for (const Job& job : jobs) {
        const auto run = std::ranges::find_if(runs, [&](const Run& each) { return each.spec.id() == job.id; });
        for (const Json& role : job.isOfVerify() ? job.expectations : Json::array()) {
            const std::string solver = role.at("verifies");
            if (!runsOf.contains(solver)) {
                solvers.push_back(solver);
            }
            SolverRuns& all = runsOf[solver];
            Run*& place = all.runs[role.at("example")];
            if (run != runs.end() && !role.contains("omitted")) {
                place = &*run;
            } else {
                place = &absent.emplace_back();
                place->isExaminable = false;
                place->cause = role.value("omitted", Check::notRun);
            }
            if (role.value("out_of_reach", false)) {
                all.outOfReach[place] = place->cause;
            }
            if (role.at("asked").get<bool>()) {
                all.asked.insert(place);
            }
            all.skippedTerms = role.at("skipped");
        }
    }
    std::vector<TermResult> terms;
    for (const std::string& solver : solvers) {
        std::ranges::move(judgeSolver(solver, runsOf.at(solver), folder), std::back_inserter(terms));
    }
    return terms;
}

} // namespace vofcheck

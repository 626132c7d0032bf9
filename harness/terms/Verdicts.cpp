#include "terms/Verdicts.hpp"

#include "terms/Term.hpp"

#include <set>

namespace vofcheck {

namespace {

/// One solver's runs, by the key of their example.
using RunsByExample = std::map<std::string, Run*>;

/// What there is of one solver.
struct SolverRuns {
    RunsByExample runs;
    std::set<const Run*> asked; ///< The others were left out by the user.
    Words skippedTerms;
};

/// A finding, and what has become of it.
struct Ruling {
    TermResult* term;
    Finding finding;
    Check check;
};

std::string criterionOf(const Finding& finding) {
    return !finding.isJudged()              ? ""
           : std::isinf(finding.least)      ? fmt::format("at most {:.3g}", finding.most)
           : std::isinf(finding.most)       ? fmt::format("at least {:.3g}", finding.least)
           : finding.least == -finding.most ? fmt::format("within ±{:.3g}", finding.most)
                                            : fmt::format("from {:.3g} to {:.3g}", finding.least, finding.most);
}

/// A range is centred on the exact answer, or the exact answer is zero, or the number must reach a level.
double shareOfLimit(const Finding& finding) {
    if (std::isinf(finding.least)) {
        return finding.isJudged() ? std::abs(finding.measured / finding.most) : missing;
    }
    if (std::isinf(finding.most)) {
        return std::abs(finding.least / finding.measured);
    }
    return std::abs(2 * finding.measured - finding.least - finding.most) / (finding.most - finding.least);
}

/// Why a run is no measurement of its case; empty if it is one.
std::string flawOf(const Run& run) {
    return !run.isCompleted() ? run.cause : run.unconvergedLoops > 0 ? "its correction did not converge" : "";
}

/// The verdict of a finding by itself.
Check checkOf(Finding& finding, bool solverRuns) {
    const bool holds = finding.measured >= finding.least && finding.measured <= finding.most;
    Check check{finding.name,
                finding.measured,
                criterionOf(finding),
                holds ? Verdict::pass : Verdict::fail,
                holds ? "" : finding.lookAt,
                shareOfLimit(finding)};
    const auto leaveOut = [&](const std::string& cause) {
        return Check{check.name, missing, check.criterion, Verdict::unjudged, cause};
    };
    for (const Run* run : finding.runs) {
        const std::string flaw = flawOf(*run);
        if (!flaw.empty() && (!run->isExaminable || !solverRuns)) {
            return leaveOut(flaw);
        }
        if (!flaw.empty() && (holds || !run->isCompleted())) {
            check.verdict = Verdict::fail;
            check.note = fmt::format("{}, as the run {} N={} shows: {}", finding.lookAt, run->spec.caseName,
                                     run->spec.resolution, flaw);
            check.note = finding.isJudged() ? check.note : flaw;
            // Any run can be wrecked by these two.
            finding.needs.insert(finding.needs.end(), {"pressure", "advection"});
        }
    }
    if (finding.partner != nullptr && !finding.partner->isCompleted()) {
        return leaveOut("the run to compare with did not finish");
    }
    if (!holds && !finding.obstacle.empty()) {
        return leaveOut(finding.obstacle);
    }
    check.verdict = finding.isJudged() ? check.verdict : Verdict::unjudged;
    return check;
}

/// A miss counts against its own term only if the terms that it needs are sound. Those that need least are heard first.
void excuseConsequences(std::vector<Ruling>& rulings) {
    std::vector<Ruling*> misses;
    for (Ruling& ruling : rulings) {
        if (ruling.check.verdict == Verdict::fail) {
            misses.push_back(&ruling);
        }
    }
    std::ranges::stable_sort(misses, {}, [](const Ruling* miss) { return miss->finding.needs.size(); });
    Words wrong;
    for (Ruling* miss : misses) {
        const auto cause = std::ranges::find_if(wrong, [&](const std::string& term) {
            return term != miss->term->term && isOneOf(term, miss->finding.needs);
        });
        if (cause == wrong.end()) {
            wrong.push_back(miss->term->term);
        } else {
            miss->check.verdict = Verdict::unjudged;
            miss->check.note = fmt::format("its case misses, but needs {}, which is wrong", *cause);
        }
    }
}

/// A term fails by its first miss, and passes only if all of it was examined. It is skipped if the user left out all
/// that was not.
void concludeTerm(TermResult& term) {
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
void judgeRuns(const std::vector<Ruling>& rulings, const RunsByExample& runs) {
    for (const auto& [key, run] : runs) {
        bool isJudged = false;
        for (const auto& [term, finding, check] : rulings) {
            if (std::ranges::count(finding.runs, run) == 0 && finding.partner != run) {
                continue;
            }
            isJudged = isJudged || finding.isJudged();
            if (!isOneOf(run->spec.id(), term->runs) && !run->folder.empty()) {
                term->runs.push_back(run->spec.id());
            }
            if (check.verdict != Verdict::unjudged && finding.runs.back() == run) {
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
    std::vector<Ruling> rulings;
    auto result = terms.begin();
    for (const Term& term : Terms::all()) {
        Examination examination{[&](const Example& example) -> const Run& { return *runs.at(example.key()); }, folder};
        term.examine(examination);
        result->term = term.name;
        result->solver = solver;
        result->order = examination.order;
        for (Finding& finding : examination.findings) {
            const bool isSkipped = isOneOf(term.name, all.skippedTerms);
            const bool isAsked = !isSkipped && std::ranges::all_of(finding.runs, [&](const Run* run) {
                return all.asked.contains(run);
            }) && (finding.partner == nullptr || all.asked.contains(finding.partner));
            const Check check = checkOf(finding, solverRuns);
            if (isSkipped || (!isAsked && check.verdict == Verdict::unjudged && !check.criterion.empty())) {
                result->checks.push_back({check.name, missing, check.criterion, Verdict::unjudged, Check::leftOut});
            } else {
                rulings.push_back({&*result, finding, check});
            }
        }
        ++result;
    }
    judgeRuns(rulings, runs);
    excuseConsequences(rulings);
    for (const Ruling& ruling : rulings) {
        ruling.term->checks.push_back(ruling.check);
    }
    std::ranges::for_each(terms, concludeTerm);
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

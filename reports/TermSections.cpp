// The terms of `verify`.

#include "reports/Plots.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

Cell verdictCell(Verdict verdict, bool isJudged = true) {
    return verdict != Verdict::unjudged ? Cell(verdict) : Cell(isJudged ? "not examined" : "measured", verdict);
}

Words solversOf(const Results& results) {
    Words solvers;
    for (const TermResult& term : results.terms) {
        if (!isOneOf(term.solver, solvers)) {
            solvers.push_back(term.solver);
        }
    }
    return solvers;
}

Words termsWith(const Results& results, const std::string& solver, Verdict verdict) {
    Words names;
    for (const TermResult& term : results.terms) {
        if (term.solver == solver && term.verdict == verdict) {
            names.push_back(term.term);
        }
    }
    return names;
}

/// The log and the command of the run that shows the term's miss.
void addRerun(Section& section, const Results& results, const TermResult& term) {
    for (const std::string& id : term.runs) {
        const Run* run = results.find(id);
        if (run != nullptr && run->verdict == Verdict::fail &&
            std::ranges::count(run->checks, term.measure, &Check::name) > 0) {
            addLogAndRerun(section, RunNames(results.runs), *run);
            return;
        }
    }
}

} // namespace

Section termSection(const Results& results) {
    Section section{"Terms"};
    for (const std::string& solver : solversOf(results)) {
        Table table{"terms_" + safeName(solver),
                    "The terms of " + solver,
                    {"Term", "Verdict", "Error", "Order", "What was measured"}};
        for (const TermResult& term : results.terms) {
            if (term.solver == solver) {
                table.rows.push_back({term.term, term.isSkipped ? Cell("left out", "muted") : verdictCell(term.verdict),
                                      brief(term.error), std::isfinite(term.order) ? decimal(term.order, 1) : "-",
                                      term.measure});
            }
        }
        section.add(table);
    }
    if (!results.terms.empty()) {
        section.say(
            "verify never examines: wall functions, turbulence other than k-epsilon, non-Newtonian fluids, wave and "
            "porous-baffle patches, sliding, overset and deforming meshes, bodies that the flow moves, frozenFlow, "
            "dictionaries that change during a run, and any physics beyond two incompressible phases.");
    }
    return section;
}

Section termPicture(const Results& results) {
    Section section{"At a glance", {}, false};
    for (const std::string& solver : solversOf(results)) {
        CheckRows rows;
        for (const TermResult& term : results.terms) {
            if (term.solver == solver) {
                rows.emplace_back(term.term, term.checks);
            }
        }
        section.add(limitPlot("limits_" + safeName(solver), "Each check of " + solver, rows));
    }
    return section;
}

Section termNotes(const Results& results) {
    Section section{"Wrong terms, and those not examined"};
    const bool isAlone = solversOf(results).size() == 1;
    std::map<std::string, Words> skippedFor;
    for (const TermResult& term : results.terms) {
        const std::string name = isAlone ? term.term : fmt::format("{} of {}", term.term, term.solver);
        const auto miss = std::ranges::find(term.checks, Verdict::fail, &Check::verdict);
        if (miss != term.checks.end()) {
            section.say(fmt::format("FAIL {}: {} is {}, wanted {}.", name, miss->name,
                                    std::isnan(miss->measured) ? "missing" : brief(miss->measured), miss->criterion));
            section.say(fmt::format("Look at {}.", miss->note), Paragraph::Style::detail);
            addRerun(section, results, term);
        } else if (term.isUnexamined()) {
            skippedFor[term.note].push_back(name);
        }
    }
    for (const auto& [cause, names] : skippedFor) {
        section.say(fmt::format("NOT EXAMINED {}: {}.", joined(names), cause));
    }
    if (!skippedFor.empty() && std::ranges::count(results.terms, Verdict::fail, &TermResult::verdict) == 0) {
        section.say("What was not examined is no pass. To go without a term, name it with --skip.");
    }
    return section;
}

Section termDetails(const Results& results) {
    Section section{"Every check of the terms", {}, false};
    Table table{"term_checks", "", {"Solver", "Term", "Check", "Value", "Wanted", "Verdict", "Note"}};
    for (const TermResult& term : results.terms) {
        for (const Check& check : term.checks) {
            table.rows.push_back({term.solver, term.term, check.name, brief(check.measured), check.criterion,
                                  verdictCell(check.verdict, !check.criterion.empty()), check.note});
        }
    }
    section.add(table);
    return section;
}

std::string termFinding(const Results& results) {
    Words sentences;
    for (const std::string& solver : solversOf(results)) {
        const Words wrong = termsWith(results, solver, Verdict::fail);
        const Words sound = termsWith(results, solver, Verdict::pass);
        const Words skipped = termsWith(results, solver, Verdict::unjudged);
        std::string sentence = !wrong.empty() ? fmt::format("{} is wrong in {}.", solver, joined(wrong))
                               : sound.empty()
                                   ? fmt::format("No term of {} was examined.", solver)
                                   : fmt::format("{} is right in {}.", solver, counted(sound.size(), "term"));
        sentences.push_back(skipped.empty() || (sound.empty() && wrong.empty())
                                ? sentence
                                : fmt::format("{} Not examined: {}.", sentence, joined(skipped)));
    }
    return joined(sentences, " ");
}

} // namespace vofcheck

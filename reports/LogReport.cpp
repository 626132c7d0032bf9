#include "reports/Gnuplot.hpp"
#include "reports/Report.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>
#include <span>

namespace vofcheck {

namespace {

Curve againstStep(const LogSummary& log, const char* title, std::size_t colour, double (*value)(const LogStep&)) {
    constexpr std::size_t mostSteps = 2000;
    Curve curve{title, curveStyle(colour, log.history.size() <= 50 ? "linespoints" : "lines")};
    for (std::size_t i = 0; i < log.history.size(); i += 1 + log.history.size() / mostSteps) {
        if (value(log.history[i]) > 0) {
            curve.rows.push_back({static_cast<double>(log.history[i].number), value(log.history[i])});
        }
    }
    return curve;
}

Curve againstCorrection(const Loop& loop, const char* title, std::size_t colour) {
    Curve curve{title, curveStyle(colour, "linespoints")};
    for (std::size_t i = 0; loop.size() > 1 && i < loop.size(); ++i) {
        if (loop[i].initialResidual > 0) {
            curve.rows.push_back({static_cast<double>(i), loop[i].initialResidual});
        }
    }
    return curve;
}

} // namespace

Document reportOn(const std::string& name, const LogSummary& log, const Analysis& analysis) {
    Document document{"vofcheck: " + name,
                      {"Ending: " + nameOf(log.ending) + (log.message.empty() ? "" : ". " + log.message),
                       log.ending == Ending::completed ? Verdict::unjudged : Verdict::fail}};
    Section advice{"Advice"};
    document.finding = analysis.advice.front();
    for (const std::string& sentence : std::span(analysis.advice).subspan(1)) {
        advice.say(sentence);
    }
    for (const Paste& paste : analysis.pastes) {
        advice.add(paste);
    }
    document.add(advice);

    Section counts{"Counts"};
    const LoopStatistics& loops = log.loops;
    counts.add(Table{
        "counts",
        "",
        {"Quantity", "Value"},
        {{"application", log.application.empty() ? "-" : log.application},
         {"kind", analysis.kind},
         {"steps", std::to_string(log.steps)},
         {"restarts", std::to_string(log.restarts)},
         {"pressure solves", fmt::format("{} {}", log.pressureSolves, log.field.empty() ? "" : "of " + log.field)},
         {"linear iterations", std::to_string(log.linearIterations)},
         {"correction loops", std::to_string(loops.count)},
         {"solves a loop", loops.fewestSolves == loops.mostSolves
                               ? std::to_string(loops.mostSolves)
                               : fmt::format("{} to {}", loops.fewestSolves, loops.mostSolves)},
         {"wasted solves", std::to_string(loops.wastedSolves)},
         {"residual's fall per correction", ratio(loops.rate().value_or(missing))}}});
    document.add(counts);

    const Words logarithmic{"set logscale y", "set format y '%.0e'"};
    Section plots{"Residuals"};
    plots.add(Plot{"residuals",
                   "The initial residual of the first and of the last pressure solve of each step",
                   "step",
                   "initial residual",
                   logarithmic,
                   {againstStep(log, "first solve", 0, [](const LogStep& step) { return step.firstResidual; }),
                    againstStep(log, "last solve", 1, [](const LogStep& step) { return step.lastResidual; })}});
    plots.add(
        Plot{"work",
             "Pressure solves and their linear iterations in each step",
             "step",
             "count",
             {"set yrange [0:*]"},
             {againstStep(log, "linear iterations", 0,
                          [](const LogStep& step) { return static_cast<double>(step.iterations); }),
              againstStep(log, "solves", 1, [](const LogStep& step) { return static_cast<double>(step.solves); })}});
    plots.add(Plot{"corrections",
                   "The initial residual through one correction loop",
                   "correction number",
                   "initial residual",
                   logarithmic,
                   {againstCorrection(loops.first, "first loop", 0), againstCorrection(loops.last, "last loop", 1)}});
    document.add(plots);
    return document;
}

} // namespace vofcheck

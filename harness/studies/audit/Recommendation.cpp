#include "studies/audit/Recommendation.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

#include <cmath>
#include <utility>

namespace vofcheck {

namespace {

/// Our solver stands for no other kind, so the audit has not seen what lines would do there.
bool isOtherKind(const CaseSettings& settings) {
    const std::string name = lowerCase(settings.application);
    return std::ranges::any_of(Words{"over", "euler", "cavitating", "phasechange", "condensating"},
                               [&](const std::string& part) { return contains(name, part); }) ||
           name.starts_with("compressible") || settings.phaseNames.size() > 2;
}

/// Drops each remedy without which the fluid is about as quiet, the most intrusive first.
Remedies fewestOf(Experiments& experiments, Remedies remedies, double best) {
    const double before = experiments.findings.speedBefore;
    const double enough = std::min(std::max({2 * best, quietSpeed, 1e-5 * before}), 0.5 * before);
    for (bool Remedies::*remedy : {&Remedies::predictor, &Remedies::tolerance, &Remedies::numerics, &Remedies::gravity,
                                   &Remedies::correction, &Remedies::solver}) {
        Remedies fewer = remedies;
        if (std::exchange(fewer.*remedy, false) &&
            experiments.speedOf(experiments.entry(experiments.main(), fewer)) < enough) {
            remedies = fewer;
        }
    }
    return remedies;
}

std::string solutionLines(const Experiments& experiments, const Remedies& remedies) {
    const double tolerance = experiments.toleranceWith(remedies);
    std::string text;
    if (remedies.correction) {
        text = residualControlLines("p_rgh", "PIMPLE", tolerance, remedies.krylov ? "krylov" : "").text;
    } else if (remedies.needsOurSolver()) {
        text = solverLines("p_rgh", "solver fast;", tolerance);
    }
    text += remedies.predictor ? "PIMPLE { momentumPredictor no; }\n" : "";
    const bool unrelaxes = remedies.numerics && experiments.runs.settings.lastRelaxation < 1;
    return text + (unrelaxes ? "relaxationFactors { fields { p_rghFinal 1; } }\n" : "");
}

void writeLines(const Experiments& experiments, const Remedies& remedies) {
    const CaseSettings& settings = experiments.runs.settings;
    std::vector<Paste>& paste = experiments.findings.paste;
    if (remedies.gravity || remedies.needsOurSolver()) {
        paste.push_back({"system/controlDict",
                         libraryLine(settings) + (remedies.gravity ? "vofcheck { gravity interface; }\n" : "")});
    }
    paste.push_back({"system/fvSolution", solutionLines(experiments, remedies)});
    paste.push_back({"system/fvSchemes", remedies.numerics ? settings.mending : ""});
    std::erase_if(paste, [](const Paste& lines) { return lines.text.empty(); });
}

void compareMoreCorrectors(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    if (!findings.recommendedCorrectors || findings.recommendedCorrectors <= findings.caseCorrectors) {
        return;
    }
    RunKeys run = experiments.entry(experiments.main(), {});
    run.scheme = fixedScheme(*findings.recommendedCorrectors + 1);
    const double speed = findings.speedWithCorrectors = experiments.speedOf(run, "more correctors alone");
    if (speed > 0.5 * findings.speedBefore) {
        findings.advice.push_back(fmt::format(
            "nNonOrthogonalCorrectors {} alone {}: {:.4g} m/s against {:.4g}.", *findings.recommendedCorrectors,
            speed > 1.5 * findings.speedBefore ? "makes it worse" : "changes little", speed, findings.speedBefore));
    }
}

} // namespace

std::string libraryLine(const CaseSettings& settings) {
    Words libraries = settings.libraries;
    libraries.push_back(fmt::format("\"{}\"", Installation::libraryEntry()));
    return fmt::format("libs ({});\n", joined(libraries, " "));
}

std::string recommendLines(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    const double before = findings.speedBefore;
    compareMoreCorrectors(experiments);
    if (before < quietSpeed) {
        findings.speedAfter = before;
        return fmt::format("No lines are needed: {} moves at only {:.2g} m/s.", experiments.subject(), before);
    }
    const Remedies all = experiments.allRemedies();
    const double best = findings.speedAfter =
        experiments.speedOf(experiments.entry(experiments.main(), all), "with all remedies");
    if (isOtherKind(experiments.runs.settings)) {
        return "The audit stands for incompressible solvers of two phases on an ordinary mesh, so it gives no lines.";
    }
    if (!(best < 0.5 * before)) {
        return fmt::format("Nothing of ours helps here: {} moves at {:.2g} m/s, and {} with our lines.",
                           experiments.subject(), before,
                           std::isnan(best) ? "diverges" : fmt::format("at {:.2g}", best));
    }
    const Remedies fewest = fewestOf(experiments, all, best);
    findings.speedAfter = experiments.speedOf(experiments.entry(experiments.main(), fewest), "with the lines");
    writeLines(experiments, fewest);
    if (fewest.gravity) {
        findings.advice.emplace_back(
            "Water starts at rest only if its surface is level within the cells. setFields leaves "
            "steps; setAlphaField does not.");
    }
    return fmt::format("In our solver, the lines to paste take {} from {:.2g} to {:.2g} m/s.", experiments.subject(),
                       before, findings.speedAfter);
}

} // namespace vofcheck

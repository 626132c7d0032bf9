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

/// Drops each remedy without which the case `name` is about as quiet, the most intrusive first, unless it is `needed`.
Remedies fewestOf(Experiments& experiments, const std::string& name, Remedies remedies, const Remedies& needed = {}) {
    const double before = experiments.speedOf(experiments.entry(name, {}));
    const double best = experiments.speedOf(experiments.entry(name, remedies));
    const double enough = std::min(std::max({2 * best, quietSpeed, 1e-5 * before}), 0.5 * before);
    for (bool Remedies::*remedy : {&Remedies::predictor, &Remedies::tolerance, &Remedies::numerics, &Remedies::gravity,
                                   &Remedies::correction, &Remedies::solver}) {
        Remedies fewer = remedies;
        if (!(needed.*remedy) && std::exchange(fewer.*remedy, false) &&
            experiments.speedOf(experiments.entry(name, fewer)) < enough) {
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
    const std::string models =
        std::string(remedies.gravity ? " gravity interface;" : "") + (remedies.curvature ? " curvature fitted;" : "");
    if (!models.empty() || remedies.needsOurSolver()) {
        paste.push_back(
            {"system/controlDict", libraryLine(settings) + (models.empty() ? "" : "vofcheck {" + models + " }\n")});
    }
    paste.push_back({"system/fvSolution", solutionLines(experiments, remedies)});
    const std::string schemes = joined(split(settings.mending.format(), " \n"), " ") + " ";
    paste.push_back({"system/fvSchemes",
                     remedies.numerics && !settings.mending.entries.empty() ? replaced(schemes, "} ", "}\n") : ""});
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

/// The remedies that quiet still water, or without gravity the droplet, with the solver's own curvature. If there are
/// none, why not.
std::pair<std::optional<Remedies>, std::string> remediesOfMainCase(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    const double before = findings.speedBefore;
    if (before < quietSpeed) {
        findings.speedAfter = before;
        return {std::nullopt,
                fmt::format("No lines are needed: {} moves at only {:.2g} m/s.", experiments.subject(), before)};
    }
    const Remedies all = experiments.allRemedies();
    const double best = findings.speedAfter =
        experiments.speedOf(experiments.entry(experiments.main(), all), "with all remedies");
    if (isOtherKind(experiments.runs.settings)) {
        return {std::nullopt,
                "The audit stands for incompressible solvers of two phases on an ordinary mesh, so it gives no lines."};
    }
    if (!(best < 0.5 * before)) {
        return {std::nullopt, fmt::format("Nothing of ours helps here: {} moves at {:.2g} m/s, and {} with our lines.",
                                          experiments.subject(), before,
                                          std::isnan(best) ? "diverges" : fmt::format("at {:.2g}", best))};
    }
    return {fewestOf(experiments, experiments.main(), all), ""};
}

bool fittingHelps(const Experiments& experiments) {
    const Budget& budget = experiments.findings.budget;
    return !isOtherKind(experiments.runs.settings) && budget.curvature > quietSpeed &&
           budget.fittedCurvature < 0.5 * budget.curvature;
}

/// Where the curvature is the largest cause: `needed`, the curvature model, and what else that needs to quiet the
/// droplet. There are none if they would not halve its speed, or would stir still water.
std::optional<Remedies> remediesOfDroplet(Experiments& experiments, const Remedies& needed) {
    AuditFindings& findings = experiments.findings;
    if (findings.dominant != "curvature" || !fittingHelps(experiments)) {
        return std::nullopt;
    }
    Remedies all = experiments.allRemedies();
    all.curvature = true;
    const Remedies fewest = fewestOf(experiments, "droplet", all, experiments.hasGravity ? needed : Remedies());
    const double before = experiments.speedOf(experiments.entry("droplet", {}));
    const double after = experiments.speedOf(experiments.entry("droplet", fewest));
    const double main = experiments.speedOf(experiments.entry(experiments.main(), fewest));
    if (!(after < 0.5 * before && main < std::max(2 * findings.speedBefore, quietSpeed))) {
        return std::nullopt;
    }
    findings.dropletSpeedBefore = before;
    findings.dropletSpeedAfter = after;
    if (experiments.hasGravity) {
        experiments.speedOf(experiments.entry("droplet", {}), "as the case is");
        experiments.speedOf(experiments.entry("droplet", fewest), "with the lines");
    }
    return fewest;
}

/// Spurious currents hold an adjustable step down. Without them it would grow until surface tension is unstable.
void adviseOnStep(const Experiments& experiments) {
    experiments.findings.advice.push_back(fmt::format(
        "Keep the time step, or maxDeltaT, under {:.2g} s: that is the limit of surface tension in cells of "
        "the site's size, which the Courant number does not see.",
        experiments.capillaryStep()));
}

void sayWhatCurvatureLeaves(const Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    const Budget& budget = findings.budget;
    if (budget.curvature > std::max(0.1 * findings.speedAfter, quietSpeed)) {
        findings.advice.push_back(
            fittingHelps(experiments)
                ? fmt::format("The curvature still leaves up to {:.2g} m/s. If that matters, curvature fitted in the "
                              "vofcheck dictionary leaves {:.2g} m/s, once the other causes are removed.",
                              budget.curvature, budget.fittedCurvature)
                : fmt::format("Nothing of ours helps with the curvature here, which leaves up to {:.2g} m/s.",
                              budget.curvature));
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
    compareMoreCorrectors(experiments);
    auto [remedies, finding] = remediesOfMainCase(experiments);
    if (const std::optional<Remedies> fitted = remediesOfDroplet(experiments, remedies.value_or(Remedies()))) {
        remedies = fitted;
        finding = fmt::format("In our solver, the lines to paste take a droplet at rest from {:.2g} to {:.2g} m/s",
                              findings.dropletSpeedBefore, findings.dropletSpeedAfter);
        adviseOnStep(experiments);
    } else if (remedies) {
        finding = "In our solver, the lines to paste take";
    }
    if (remedies) {
        findings.speedAfter = experiments.speedOf(experiments.entry(experiments.main(), *remedies), "with the lines");
        if (!remedies->curvature || experiments.hasGravity) {
            finding += fmt::format("{} {} from {:.2g} to {:.2g} m/s", remedies->curvature ? ", and" : "",
                                   experiments.subject(), findings.speedBefore, findings.speedAfter);
        }
        finding += ".";
        writeLines(experiments, *remedies);
    }
    if (remedies && (remedies->gravity || remedies->curvature)) {
        findings.advice.emplace_back("A fluid starts at rest only if its surface is smooth within the cells. setFields "
                                     "leaves steps; setAlphaField does not.");
    }
    if (remedies && experiments.runs.runOf(experiments.entry(experiments.main(), *remedies)).unconvergedLoops > 0) {
        // What a stalled loop leaves is in every run, and would be laid to the curvature.
        findings.advice.emplace_back("Even with the lines, the correction stops short of its tolerance. The speed that "
                                     "they leave is therefore rough, and so is any cause of that size.");
    } else if (!remedies || !remedies->curvature) {
        sayWhatCurvatureLeaves(experiments);
    }
    return finding;
}

} // namespace vofcheck

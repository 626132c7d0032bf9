#include "studies/audit/Budget.hpp"

#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

struct Cause {
    const char* key;
    double Budget::*speed;
    std::string words;
    std::vector<RunKeys> runs{};
};

std::vector<Cause> causesOf(const Experiments& experiments) {
    const CaseSettings& settings = experiments.runs.settings;
    const Remedies all = experiments.allRemedies();
    const auto without = [&](std::initializer_list<bool Remedies::*> dropped) {
        Remedies left = all;
        for (bool Remedies::*remedy : dropped) {
            left.*remedy = false;
        }
        return left;
    };
    Cause correction{"correction", &Budget::correction, "the unconverged correction"};
    Cause gravity{"gravity", &Budget::gravity, "gravity at face centres"};
    Cause curvature{"curvature", &Budget::curvature, "the error of the curvature"};
    Cause solver{"linear_solver", &Budget::linearSolver, "what the linear solver's tolerance and relTol leave"};
    Cause numerics{"numerics", &Budget::numerics, unbalancingNumerics(settings, true)};
    for (const std::string& name : experiments.cases) {
        correction.runs.push_back(experiments.entry(name, without({&Remedies::correction}), "exact"));
        solver.runs.push_back(experiments.entry(name, {.gravity = true, .predictor = true}, "exact"));
        solver.runs.back().set(keys::numerics, Numerics::uncorrected);
        if (!numerics.words.empty()) {
            numerics.runs.push_back(
                experiments.entry(name, without({&Remedies::numerics, &Remedies::predictor}), "exact"));
        }
        if (name == "column") {
            gravity.runs.push_back(experiments.entry(name, without({&Remedies::gravity}), "exact"));
        }
        if (experiments.hasTension) {
            curvature.runs.push_back(experiments.entry(name, all));
        }
    }
    return {correction, gravity, curvature, solver, numerics};
}

/// The larger speed; missing if either is.
double worseOf(double speed, double other) {
    return std::isnan(other) || other > speed ? other : speed;
}

} // namespace

std::string unbalancingNumerics(const CaseSettings& settings, bool withPredictor) {
    Words parts;
    if (!settings.mending.entries.empty()) {
        parts.emplace_back("the unequal gradient schemes of the forces and of the pressure's Laplacian");
    }
    if (settings.lastRelaxation < 1) {
        parts.emplace_back("the relaxation of p_rghFinal");
    }
    if (withPredictor && settings.momentumPredictor) {
        parts.emplace_back("the momentum predictor");
    }
    return joined(parts, ", with ");
}

std::string measureBudget(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    const std::vector<Cause> causes = causesOf(experiments);
    std::vector<RunKeys> all;
    for (const Cause& cause : causes) {
        all.insert(all.end(), cause.runs.begin(), cause.runs.end());
    }
    std::vector<RunKeys> fitted;
    Remedies withModel = experiments.allRemedies();
    withModel.curvature = true;
    for (const std::string& name : experiments.hasTension ? experiments.cases : Words()) {
        all.push_back(fitted.emplace_back(experiments.entry(name, withModel)));
    }
    experiments.runs.perform(all);

    const Cause* largest = nullptr;
    Words lost;
    for (const Cause& cause : causes) {
        double& speed = findings.budget.*cause.speed = 0;
        for (const RunKeys& run : cause.runs) {
            speed = worseOf(speed, experiments.speedOf(run, replaced(cause.key, "_", " ").c_str()));
        }
        if (std::isnan(speed)) {
            lost.push_back(cause.words);
        } else if (speed > (largest != nullptr ? findings.budget.*largest->speed : 0)) {
            largest = &cause;
        }
    }
    // It is no cause of its own, but what is left of one.
    double& left = findings.budget.fittedCurvature = 0;
    for (const RunKeys& run : fitted) {
        left = worseOf(left, experiments.speedOf(run, "fitted curvature"));
    }
    if (!lost.empty()) {
        return fmt::format(
            "No cause is named the largest, because runs diverged that measure {}. The time step may be too "
            "long for this mesh.",
            joined(lost, " and "));
    }
    if (largest == nullptr) {
        return "Nothing moves.";
    }
    findings.dominant = largest->key;
    const double most = findings.budget.*largest->speed;
    const bool isDroplet = std::ranges::find(findings.budgetRuns, most, &BudgetRun::speed)->caseName == "droplet";
    return fmt::format("The largest cause is {}, at {:.2g} m/s in {}.", largest->words, most,
                       isDroplet ? "a droplet" : "still water");
}

} // namespace vofcheck

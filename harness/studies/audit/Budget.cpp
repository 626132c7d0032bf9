#include "studies/audit/Budget.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

constexpr double tightTolerance = 1e-10;

class ErrorBudget {
public:
    ErrorBudget(AuditRuns& runs, std::string converging, AuditFindings& findings)
        : runs_(runs), settings_(runs.settings), converging_(std::move(converging)),
          own_(fixedScheme(settings_.nonOrthogonalCorrectors.value_or(0) + 1)), findings_(findings) {
        const auto [x, y, z] = settings_.gravity.value_or(std::array{0.0, 0.0, 9.81});
        const Json droplet = readJson(Installation::data("cases/droplet.json"));
        Json fluids{{"water", droplet["water"]}, {"air", droplet["air"]}, {"sigma", droplet["sigma"]}};
        fluids.update(settings_.fluids);
        hasGravity_ = std::hypot(x, y, z) > 0;
        hasTension_ = fluids["sigma"] > 0;
        for (const std::string name : {"column", "droplet"}) {
            Json definition = readJson(Installation::data("cases") / (name + ".json"));
            definition.update(fluids);
            definition["gravity"] = name == "column" ? std::hypot(x, y, z) : 0;
            if (name == "column" ? hasGravity_ : hasTension_) {
                writeJson(runs.folder() / ("own-" + name + ".json"), definition);
                cases_.push_back(name);
            }
        }
    }

    void measure() {
        if (cases_.empty()) {
            findings_.budget = {0, 0, 0};
            findings_.advice.insert(
                findings_.advice.begin(),
                "The case has neither gravity nor surface tension, so nothing drives spurious currents.");
            return;
        }
        Budget& budget = findings_.budget = {0, 0, 0};
        for (const std::string& name : cases_) {
            budget.correction =
                larger(budget.correction, speedOf("correction", name, entry(name, own_, "interface", "exact")));
            if (name == "column") {
                budget.gravity =
                    speedOf("gravity", name, mended(entry(name, converging_, "faceCentres", "exact"), true));
            }
            if (hasTension_) {
                budget.curvature =
                    larger(budget.curvature,
                           speedOf("curvature", name, mended(entry(name, converging_, "interface", "computed"), true)));
            }
        }
        const std::string& name = cases_.front();
        findings_.speedBefore = speedOf("as the case is", name, entry(name, own_, "faceCentres", "computed"));
        if (findings_.recommendedCorrectors > settings_.nonOrthogonalCorrectors) {
            findings_.speedWithCorrectors =
                speedOf("more correctors alone", name,
                        entry(name, fixedScheme(*findings_.recommendedCorrectors + 1), "faceCentres", "computed"));
        }

        // The case keeps its tolerance and its predictor, unless they are what would be left.
        const RunKeys after = entry(name, converging_, "interface", "computed");
        findings_.speedAfter = speedOf("with the lines", name, mended(after, false));
        const double tightened = speedOf("with the lines, tightened", name, mended(after, true));
        isTight_ = !(findings_.speedAfter < 1e-5 * findings_.speedBefore) && !(findings_.speedAfter < 2 * tightened);
        findings_.speedAfter = isTight_ ? tightened : findings_.speedAfter;
        advise();
    }

private:
    static double larger(double a, double b) { return std::isnan(a) || std::isnan(b) ? missing : std::max(a, b); }

    RunKeys entry(const std::string& name, const std::string& scheme, const char* gravity,
                  const char* curvature) const {
        RunKeys run = runs_.entry(name, scheme);
        run.caseName = "own-" + name + ".json";
        run.momentumPredictor = settings_.momentumPredictor;
        run.advection = contains(settings_.application, "Iso") ? "geometric" : "MULES";
        run.deltaT = settings_.deltaT;
        run.gravity = name == "column" ? gravity : "";
        run.curvature = hasTension_ ? curvature : "";
        return run;
    }

    double toleranceIf(bool tight) const {
        return std::min(settings_.tolerance.value_or(1e-12), tight ? tightTolerance : 1);
    }

    RunKeys mended(RunKeys run, bool tight) const {
        run.numerics = "mended";
        run.linearSolver = "fast";
        run.tolerance = toleranceIf(tight);
        run.momentumPredictor = settings_.momentumPredictor && !tight;
        return run;
    }

    double speedOf(const char* purpose, const std::string& name, const RunKeys& wanted) {
        const Run run = runs_.runOf(wanted);
        double speed = run.velocityError;
        for (const double value : run.series("velocity_error")) {
            speed = std::fmax(speed, value);
        }
        findings_.budgetRuns.push_back({purpose, name, run.spec.id(), run.status, speed});
        if (name == cases_.front() && !std::isnan(run.deltaT)) {
            findings_.deltaT = run.deltaT;
            findings_.waterLevel = run.shape.value("height", missing);
        }
        return speed;
    }

    /// Why the lines are not offered to this case; empty if they are.
    std::string reasonToWithhold() const {
        const std::string name = lowerCase(settings_.application);
        const bool isOther = std::ranges::any_of(Words{"over", "euler", "cavitating", "phasechange", "condensating"},
                                                 [&](const std::string& part) { return contains(name, part); }) ||
                             name.starts_with("compressible");
        if (isOther || settings_.phases > 2) {
            return "Our lines are for incompressible solvers of two phases on an ordinary mesh, so none are given.";
        }
        const bool completes = std::ranges::all_of(findings_.budgetRuns, [&](const BudgetRun& run) {
            return run.speed != findings_.speedAfter || run.status == Status::completed;
        });
        if (!completes || !(findings_.speedAfter < 0.5 * findings_.speedBefore)) {
            return fmt::format("Nothing of ours helps here: {} moves at {:.2g} m/s, and at {:.2g} with our lines.",
                               subject(), findings_.speedBefore, findings_.speedAfter);
        }
        return "";
    }

    const char* subject() const { return hasGravity_ ? "still water" : "a droplet at rest"; }

    void advise() {
        const Budget& budget = findings_.budget;
        const auto [most, cause] = std::max({std::pair(std::fmax(budget.correction, 0), "correction"),
                                             {std::fmax(budget.gravity, 0), "gravity"},
                                             {std::fmax(budget.curvature, 0), "curvature"}},
                                            [](const auto& a, const auto& b) { return a.first < b.first; });
        findings_.dominant = most > 0 ? cause : "";
        const std::map<std::string, std::string> phrases{{"correction", "The unconverged correction dominates"},
                                                         {"gravity", "Gravity at face centres dominates"},
                                                         {"curvature", "The error of the curvature dominates"},
                                                         {"", "No cause could be measured"}};
        const std::string reason = reasonToWithhold();
        Words advice{fmt::format("{}, at {:.2g} m/s. {}", phrases.at(findings_.dominant), most,
                                 !reason.empty()
                                     ? reason
                                     : fmt::format("The lines to paste take {} from {:.2g} to {:.2g} m/s.", subject(),
                                                   findings_.speedBefore, findings_.speedAfter))};
        if (budget.curvature > 0.1 * findings_.speedAfter) {
            advice.push_back(fmt::format("Nothing of ours helps with the curvature, which leaves up to {:.2g} m/s.",
                                         budget.curvature));
        }
        if (findings_.speedWithCorrectors > 0.5 * findings_.speedBefore) {
            advice.push_back(fmt::format("nNonOrthogonalCorrectors {} alone changes little: {:.4g} m/s against {:.4g}.",
                                         *findings_.recommendedCorrectors, findings_.speedWithCorrectors,
                                         findings_.speedBefore));
        }
        if (std::ranges::any_of(findings_.budgetRuns,
                                [](const BudgetRun& run) { return run.status != Status::completed; })) {
            advice.emplace_back("Some runs did not get through their steps, so their speeds are least values. The time "
                                "step may be too long for this mesh.");
        }
        if (reason.empty()) {
            writeLines(advice);
        }
        findings_.advice.insert(findings_.advice.begin(), advice.begin(), advice.end());
    }

    void writeLines(Words& advice) {
        Words libraries = settings_.libraries;
        libraries.push_back(fmt::format("\"{}\"", Installation::libraryEntry()));
        findings_.paste.push_back(
            {"system/controlDict", fmt::format("libs ({});\n{}", joined(libraries, " "),
                                               hasGravity_ ? "vofcheck { gravity interface; }\n" : "")});
        Paste& solution = findings_.paste.emplace_back(residualControlLines(
            "p_rgh", "PIMPLE", toleranceIf(isTight_), converging_ == "residual" ? "" : converging_));
        solution.text += isTight_ && settings_.momentumPredictor ? "PIMPLE { momentumPredictor no; }\n" : "";
        if (!settings_.mending.empty()) {
            findings_.paste.push_back({"system/fvSchemes", settings_.mending});
        }
        if (hasGravity_) {
            advice.emplace_back("Water starts at rest only if its surface is level within the cells. setFields leaves "
                                "steps; setAlphaField does not.");
        }
    }

    AuditRuns& runs_;
    const CaseSettings& settings_;
    std::string converging_;
    std::string own_;
    AuditFindings& findings_;
    Words cases_;
    bool hasGravity_ = false;
    bool hasTension_ = false;
    bool isTight_ = false;
};

} // namespace

void measureBudget(AuditRuns& runs, const std::string& converging, AuditFindings& findings) {
    ErrorBudget(runs, converging, findings).measure();
}

} // namespace vofcheck

#include "studies/audit/Experiments.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

constexpr double tightTolerance = 1e-10;

/// The longest side of the mesh, over the cells along one side.
double usualCellSize(const Json& survey) {
    double longest = 0;
    double dimensions = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (survey["resolved"][axis]) {
            longest = std::max(longest, survey["upper"][axis].get<double>() - survey["lower"][axis].get<double>());
            ++dimensions;
        }
    }
    return longest / std::pow(survey["cells"].get<double>(), 1 / std::max(dimensions, 1.0));
}

} // namespace

Experiments::Experiments(AuditRuns& auditRuns, bool needsKrylov, AuditFindings& auditFindings)
    : runs(auditRuns), findings(auditFindings), needsKrylov_(needsKrylov), deltaT_(runs.settings.deltaT) {
    const auto [x, y, z] = runs.settings.gravity.value_or(std::array{0.0, 0.0, 9.81});
    const Json droplet = readJson(Installation::data("cases/droplet.json"));
    fluids_ = {{"water", droplet["water"]}, {"air", droplet["air"]}, {"sigma", droplet["sigma"]}};
    fluids_.update(runs.settings.fluids);
    hasGravity = std::hypot(x, y, z) > 0 && fluids_["water"]["rho"] != fluids_["air"]["rho"];
    hasTension = fluids_["sigma"] > 0;
    for (const std::string name : {"column", "droplet"}) {
        Json definition = readJson(Installation::data("cases") / (name + ".json"));
        definition.update(fluids_);
        definition["gravity"] = name == "column" ? std::hypot(x, y, z) : 0;
        if (name == "column" ? hasGravity : hasTension) {
            writeJson(runs.folder() / ("own-" + name + ".json"), definition);
            cases.push_back(name);
        }
    }
    if (hasTension && !hasFreeDroplet()) {
        findings.assumed.emplace_back("the droplet may touch a wall, and then some of its speed is real motion");
    }
}

double Experiments::findStep() {
    constexpr int mostCuts = 6;
    const double first = runs.runOf(entry(main(), {})).deltaT;
    for (int cut = 1; cut <= mostCuts && std::isfinite(first) && std::isnan(speedOf(entry(main(), {}))); ++cut) {
        deltaT_ = first / std::pow(5, cut);
    }
    const Run run = runs.runOf(entry(main(), {}));
    findings.deltaT = run.deltaT;
    findings.waterLevel = run.shape.value("height", missing);
    if (run.deltaT < first) {
        findings.advice.push_back(
            fmt::format("With a time step of {:.3g} s, {} diverges on this mesh. All speeds are for {:.3g} s.", first,
                        subject(), run.deltaT));
    }
    if (needsKrylov_) {
        // It takes the operator for linear, which a limited scheme is not.
        const Run mended = runs.runOf(entry(main(), allRemedies()));
        needsKrylov_ = mended.isCompleted() && mended.unconvergedLoops == 0;
    }
    return speedOf(entry(main(), {}), "as the case is");
}

Remedies Experiments::allRemedies() const {
    const CaseSettings& settings = runs.settings;
    return {.gravity = hasGravity,
            .correction = true,
            .krylov = needsKrylov_,
            .solver = true,
            .tolerance = toleranceWith({}) > tightTolerance,
            .numerics = !settings.mending.entries.empty() || settings.lastRelaxation < 1,
            .predictor = settings.momentumPredictor};
}

RunKeys Experiments::entry(const std::string& name, const Remedies& remedies, const char* curvature) const {
    const CaseSettings& settings = runs.settings;
    // The lines name no scheme but krylov, so the library takes its default.
    const std::string converging = remedies.krylov ? "krylov" : "auto";
    RunKeys run = runs.entry(name, remedies.correction ? converging
                                                       : fixedScheme(settings.nonOrthogonalCorrectors.value_or(0) + 1));
    run.caseName = "own-" + name + ".json";
    run.advection = contains(settings.application, "Iso") ? "geometric" : "MULES";
    if (name == "column") {
        run.set(keys::gravity, remedies.gravity ? "interface" : "faceCentres");
    }
    if (hasTension) {
        run.set(keys::curvature, curvature != nullptr ? curvature : remedies.curvature ? "fitted" : "computed");
    }
    // A prescribed curvature balances on any shape. Any other needs a droplet that is really at rest.
    if (name == "droplet" && curvature == nullptr && hasFreeDroplet()) {
        const Json& place = runs.survey["free_droplet"];
        run.set(keys::site, siteAt(place["centre"])).set(keys::radius, place["radius"].get<double>());
    }
    return run.set(keys::momentumPredictor, settings.momentumPredictor && !remedies.predictor)
        .set(keys::deltaT, deltaT_)
        .set(keys::numerics, remedies.numerics ? Numerics::mended : Numerics::own)
        .set(keys::linearSolver, remedies.needsOurSolver() ? LinearSolver::fast : LinearSolver::gamg)
        .set(keys::tolerance, toleranceWith(remedies));
}

double Experiments::toleranceWith(const Remedies& remedies) const {
    return remedies.tolerance ? tightTolerance : runs.settings.tolerance.value_or(1e-12);
}

bool Experiments::hasFreeDroplet() const {
    return runs.request.site.empty() && !(runs.request.radius > 0) && !runs.survey["free_droplet"].is_null();
}

double Experiments::capillaryStep() const {
    const double densities = fluids_["water"]["rho"].get<double>() + fluids_["air"]["rho"].get<double>();
    const double size = runs.survey["site"]["cell_size"];
    return std::sqrt(densities * size * size * size / (2 * std::numbers::pi * fluids_["sigma"].get<double>()));
}

double Experiments::speedOf(const RunKeys& wanted, const char* purpose) {
    const Run run = runs.runOf(wanted);
    double speed = run.velocityError;
    for (const double value : run.series("velocity_error")) {
        speed = std::fmax(speed, value);
    }
    // A flow that crosses several cells in a step is lost, though it may outlast so few steps.
    const bool isLost = run.isCompleted() && !(speed * run.deltaT < 2 * usualCellSize(runs.survey));
    speed = run.isCompleted() && !isLost ? speed : missing;
    if (purpose != nullptr) {
        findings.budgetRuns.push_back({purpose, contains(wanted.caseName, "column") ? "column" : "droplet",
                                       run.spec.id(), isLost ? Status::diverged : run.status, speed});
    }
    return speed;
}

} // namespace vofcheck

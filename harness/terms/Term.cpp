#include "terms/Term.hpp"

#include "core/install/Installation.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

namespace vofcheck {

namespace {

/// With the paper's loops, for which its ceilings hold.
Example asInThePaper(Example example) {
    example.settings.update({{"outer_correctors", 4}, {"inner_correctors", 1}, {"momentum_predictor", false}});
    example.scheme = "residual";
    return example;
}

} // namespace

Example Example::with(const std::string& variants, const Reach& narrower) const {
    Example changed = *this;
    const Words names = split(settings.value("variant", "") + "+" + variants, "+");
    if (!names.empty()) {
        changed.settings["variant"] = joined(names, "+");
    }
    changed.reach = {reach.stock || narrower.stock, reach.comLine || narrower.comLine, reach.mules || narrower.mules,
                     reach.usersCase || narrower.usersCase};
    return changed;
}

void Examination::requireNear(const std::string& name, const Run& of, double value, double exact, double share,
                              const std::string& lookAt) {
    add({"error of " + name, {&of}, value / exact - 1, -share, share, equationTerms, lookAt});
}

void Examination::requireBounds(const std::string& where, const Example& example, const std::string& lookAt,
                                bool isClosed) {
    const Run& of = run(example);
    add({"overfilling or loss of volume " + where,
         {&of},
         of.boundsViolation + (isClosed ? of.volumeChange : 0),
         -HUGE_VAL,
         1e-4,
         equationTerms,
         lookAt});
}

std::vector<const Run*> Examination::refine(Example example, const std::vector<int>& resolutions) const {
    std::vector<const Run*> runs;
    for (const int resolution : resolutions) {
        example.resolution = resolution;
        runs.push_back(&run(example));
    }
    return runs;
}

double Examination::difference(const Run& some, const Run& other) const {
    return some.isCompleted() && other.isCompleted()
               ? relativeDifference(velocityField(folder / some.folder), velocityField(folder / other.folder))
               : missing;
}

double quantityOf(const Run& run, const std::string& name) {
    return run.quantities.contains(name) ? run.quantities.at(name) : missing;
}

double orderOf(const std::vector<const Run*>& runs, const std::string& name) {
    Series resolutions;
    Series errors;
    for (const Run* run : runs) {
        resolutions.push_back(run->spec.resolution);
        errors.push_back(std::abs(quantityOf(*run, name)));
    }
    return observedOrder(resolutions, errors);
}

double jumpErrorOf(const Run& run) {
    return run.pressureJump / run.exactPressureJump - 1;
}

void requireWave(Examination& solver, const std::string& name, const std::vector<const Run*>& runs, double share,
                 const std::string& lookAt) {
    const Words needs{"pressure", "advection", "time", "convection"};
    const Run& finest = *runs.back();
    solver.add({"period error of " + name, runs, quantityOf(finest, "period_error"), -share, share, needs, lookAt});
    solver.add(
        {"its first trough over its crest", {&finest}, quantityOf(finest, "first_trough"), 0.85, 1.15, needs, lookAt});
}

std::string knownDensityFault() {
    return Installation::get().isFoundation() ? ". OpenFOAM 11's incompressibleVoF keeps no old density for its first "
                                                "step, which rho.oldTime() in its constructor mends"
                                              : "";
}

Example balancedDroplet() {
    return asInThePaper({"droplet", "perturbMesh", 20, {{"curvature", "exact"}, {"steps", 1}}});
}

Example balancedColumn() {
    return asInThePaper({"column", "perturbMesh", 10, {{"gravity", "prescribed"}, {"steps", 3}}});
}

} // namespace vofcheck

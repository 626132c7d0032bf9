#include "plan/Job.hpp"

#include "cases/Forces.hpp"
#include "core/results/ResultsFile.hpp"

namespace vofcheck {

MeshSpec Job::mesh() const {
    MeshSpec result;
    result.type = spec.mesh;
    result.resolution = spec.resolution;
    if (!recipe().isGenerated) {
        result.source = spec.setting<std::string>("from", "");
        result.site = spec.setting("site", Json());
        result.up = borrowed.up;
        return result;
    }
    result.size = definition.size;
    result.planar = definition.planar;
    result.extent = definition.extent;
    result.hasFloor = definition.hasFloor();
    result.hasEnds = definition.pressureDrop != 0;
    result.periodic = definition.periodic;
    result.isShuffled = spec.settings.contains("numbering");
    result.openTop = definition.openTop && recipe().followsTop;
    result.amplitude = spec.setting("amplitude", result.amplitude);
    result.seed = spec.setting("seed", result.seed);
    result.isotropic = spec.settings.contains("directions");
    result.angle = spec.setting("angle", 0.0);
    return result;
}

double Job::caseDeltaT() const {
    // Surface tension limits the step by the smallest cell.
    const bool isLimited =
        definition.surfaceTension > 0 && definition.stepPower > 0 && recipe().smallestCell != nullptr;
    return definition.deltaTAt(spec.resolution / (isLimited ? recipe().smallestCell(mesh()) : 1));
}

bool Job::hasOwnCurvature() const {
    return forcesOf(spec, definition).find("curvature") == nullptr;
}

bool Job::canBalance() const {
    return definition.isAtRest() && !spec.setting("curvature", Json()).is_string() &&
           spec.setting("gravity", Json()) != "faceCentres";
}

bool Job::slipIsUnstable(double wallNumber) const {
    constexpr double safeNumber = 5.5; // Graded hexahedra are stable at 5.8 and unstable at 8.1; polyDual bears 11.
    return (definition.walls == "slip" || !recipe().isGenerated) && wallNumber > safeNumber;
}

bool Job::replacesSlip(double wallNumber) const {
    return slipIsUnstable(wallNumber) && definition.isAtRest() && (isShippedCase || !recipe().isGenerated);
}

Corrector Job::corrector() const {
    const bool isPutIn = solver.driver->isStock && spec.fixedSolves() == 0 && !solver.hasOwnLoop;
    return isPutIn || solver.driver == &builtinDriver() ? Corrector::vofcheck : Corrector::solver;
}

bool Job::needsLibrary() const {
    return solver.driver->isStock &&
           (corrector() == Corrector::vofcheck || !forcesOf(spec, definition).entries.empty() ||
            spec.setting("linear_solver", Json()) == "fast" || spec.settings.contains("splitting") ||
            definition.benchmark->probe != nullptr);
}

int mostRanksOf(std::span<const Job> jobs) {
    return jobs.empty() ? 1 : std::ranges::max_element(jobs, {}, &Job::ranks)->ranks;
}

Json toJson(const Job& job) {
    return {{"spec", toJson(job.spec)},
            {"definition", job.definition.source},
            {"shipped", job.isShippedCase},
            {"executable", job.solver.executable},
            {"libs", job.solver.libraries},
            {"inputs", job.solver.inputs},
            {"driver", job.solver.driver->name},
            {"expectations", job.expectations},
            {"entries", job.solver.entries},
            {"args", job.solver.arguments},
            {"own_loop", job.solver.hasOwnLoop},
            {"advects_as_stock", job.advectsAsStock},
            {"ranks", job.ranks},
            {"key", job.key},
            {"fingerprint", job.fingerprint},
            {"endings", job.borrowed.endings},
            {"up", job.borrowed.up},
            {"reference_height", job.borrowed.referenceHeight}};
}

Job jobFrom(const Json& json) {
    const RunSpec spec = specFrom(json.at("spec"), "the stored plan");
    return {.spec = spec,
            .id = spec.id(),
            .definition = CaseDefinition::from(json.at("definition"), "the stored plan"),
            .isShippedCase = json.at("shipped"),
            .solver = {.executable = json.at("executable").get<std::string>(),
                       .libraries = json.at("libs"),
                       .inputs = json.at("inputs"),
                       .driver = &Drivers::named(json.at("driver")),
                       .entries = json.at("entries"),
                       .passesOverUsersLibraries = spec.settings.contains("libraries"),
                       .arguments = json.at("args"),
                       .hasOwnLoop = json.at("own_loop")},
            .expectations = json.at("expectations"),
            .ranks = json.at("ranks"),
            .key = json.at("key"),
            .fingerprint = json.at("fingerprint"),
            .borrowed = {json.at("endings"), json.at("up"), json.at("reference_height")},
            .advectsAsStock = json.at("advects_as_stock")};
}

} // namespace vofcheck

#include "plan/Job.hpp"

#include "cases/Forces.hpp"
#include "core/results/ResultsFile.hpp"

#include <boost/hana/functional/overload.hpp>

namespace vofcheck {

MeshSpec Job::mesh() const {
    MeshSpec result;
    result.type = spec.mesh;
    result.resolution = spec.resolution;
    if (!recipe().isGenerated) {
        result.source = spec.meshSource();
        result.site = spec[keys::site];
        result.up = borrowed.up;
        return result;
    }
    result.size = definition.size;
    result.planar = definition.planar;
    result.extent = definition.extent;
    result.hasFloor = definition.hasFloor();
    result.hasEnds = definition.pressureDrop != 0 || definition.has(Trait::ends);
    result.isMirrored = definition.has(Trait::mirrors);
    result.isWedge = definition.has(Trait::wedge);
    result.hasZone = definition.has(Trait::zone);
    result.periodic = definition.periodic;
    result.isShuffled = spec[keys::numbering] == Numbering::shuffled;
    result.openTop = definition.openTop && recipe().followsTop;
    result.amplitude = spec[keys::amplitude];
    result.seed = spec[keys::seed];
    result.isotropic = spec[keys::directions] == Directions::isotropic;
    result.angle = spec[keys::angle].value_or(0);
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
    return definition.isAtRest() && (spec[keys::curvature] == "exact" || spec[keys::curvature].is_number()) &&
           spec[keys::gravity] != "faceCentres";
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
            spec[keys::linearSolver] == LinearSolver::fast || spec[keys::splitting] != Splitting::overRelaxed ||
            definition.benchmark->probe != nullptr);
}

int mostRanksOf(std::span<const Job> jobs) {
    return jobs.empty() ? 1 : std::ranges::max_element(jobs, {}, &Job::ranks)->ranks;
}

// A worker must get every member of a job. These bindings do not compile unless they name them all.

static auto membersOf(Solver& solver) {
    auto& [program, libraries, inputs, driver, entries, advection, installed, guess, arguments, ownLoop] = solver;
    return std::tie(program, libraries, inputs, driver, entries, advection, installed, guess, arguments, ownLoop);
}

static auto membersOf(Job& job) {
    auto& [spec, id, physics, shipped, solver, expected, ranks, key, fingerprint, rendering, borrowed, asStock] = job;
    auto& [entries, up, height] = borrowed;
    return std::tuple_cat(std::tie(spec, id, physics, shipped, expected, ranks, key, fingerprint, rendering, asStock),
                          std::tie(entries, up, height), membersOf(solver));
}

Json toJson(Job job) {
    Json list;
    const auto write = boost::hana::overload(
        [](const RunSpec& spec) { return toJson(spec); }, [](const CaseDefinition& physics) { return physics.source; },
        [](const Driver* driver) { return Json(driver->name); }, [](const auto& member) { return Json(member); });
    std::apply([&](const auto&... members) { (list.push_back(write(members)), ...); }, membersOf(job));
    return list;
}

Job jobFrom(const Json& json) {
    const std::string where = "the stored plan";
    auto next = json.begin();
    const auto read =
        boost::hana::overload([&](RunSpec& spec) { spec = specFrom(*next++, where); },
                              [&](CaseDefinition& physics) { physics = CaseDefinition::from(*next++, where); },
                              [&](const Driver*& driver) { driver = &Drivers::named(*next++); },
                              [&](auto& member) { (next++)->get_to(member); });
    Job job;
    std::apply([&](auto&... members) { (read(members), ...); }, membersOf(job));
    return job;
}

} // namespace vofcheck

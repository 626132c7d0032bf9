#include "studies/Reproduce.hpp"

#include "core/install/Installation.hpp"
#include "judge/References.hpp"
#include "solvers/Catalogue.hpp"

namespace vofcheck {

namespace {

/// The asked tables, with the mesh that this installation has for them.
Paper paperOf(const Words& tables) {
    const auto isLeftOut = [&](int table) { return !tables.empty() && !isOneOf(std::to_string(table), tables); };
    Paper paper = References::shipped().published;
    std::erase_if(paper.tables, [&](const Paper::Table& table) { return isLeftOut(table.number); });
    std::erase_if(paper.runs, [&](const PublishedRun& run) { return isLeftOut(run.table); });
    if (Installation::get().findUtility("pMesh")) {
        for (PublishedRun& row : paper.runs) {
            row.mesh = paper.nameOfMesh(row.mesh);
        }
        paper.meshNote = "";
    }
    return paper;
}

/// Those of the solver that does the runs.
Words advectionsOf(const std::string& solver) {
    SolverCatalogue solvers(Json::object(), Json::array(), ".", "reproduce");
    const std::string name = solver.empty() ? builtinSolver : solvers.adopt(solver);
    const std::string only = solvers.ownAdvection(name);
    Words all = solvers.advectionsOf(name);
    std::erase_if(all,
                  [&](const std::string& each) { return !only.empty() && (only == "MULES") != (each == "MULES"); });
    return all;
}

} // namespace

Plan reproducePlan(const Words& tables, const Words& resolutions, const StudyContext& context) {
    for (const std::string& table : tables) {
        asCount("--table", table, 2, 7);
    }
    for (const std::string& resolution : resolutions) {
        asChoice("--resolution", resolution, {"30", "60", "90"});
    }
    Paper paper = paperOf(tables);
    // A solver with one advection does every run with it, and cannot do the rows that show another.
    const Words advections = advectionsOf(context.overrides.solver);
    paper.advection = isOneOf("plicRDF", advections) ? "plicRDF" : advections.front();
    const std::string usual =
        paper.advection == "MULES" || paper.advection == "plicRDF" ? paper.advection : "geometric";

    Matrix matrix;
    for (const PublishedRun& row : paper.runs) {
        const std::string resolution = std::to_string(row.resolution);
        const bool showsMules = row.advection == "MULES";
        if (isOneOf(resolution, resolutions) && (!showsMules || isOneOf("MULES", advections))) {
            matrix.add({.caseName = row.caseName,
                        .mesh = row.mesh,
                        .resolutions = {resolution},
                        .scheme = row.scheme,
                        .advection = showsMules ? "MULES" : usual,
                        .gradient = row.gradient});
        }
    }
    Plan plan = matrix.plan("reproduce", context);
    plan.paper = paper;
    return plan;
}

} // namespace vofcheck

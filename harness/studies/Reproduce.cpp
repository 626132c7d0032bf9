#include "studies/Reproduce.hpp"

#include "core/install/Installation.hpp"
#include "judge/References.hpp"
#include "solvers/Catalogue.hpp"

namespace vofcheck {

namespace {

/// The asked tables, with the mesh and the advection that this installation has for them.
Paper paperOf(const Words& tables) {
    const auto isLeftOut = [&](int table) { return !tables.empty() && !isOneOf(std::to_string(table), tables); };
    Paper paper = References::shipped().published;
    std::erase_if(paper.tables, [&](const Paper::Table& table) { return isLeftOut(table.number); });
    std::erase_if(paper.runs, [&](const PublishedRun& run) { return isLeftOut(run.table); });
    const Installation& installation = Installation::get();
    paper.advection = isOneOf("plicRDF", installation.advections()) ? "plicRDF" : installation.geometricAdvection();
    if (installation.findUtility("pMesh")) {
        for (PublishedRun& row : paper.runs) {
            row.mesh = paper.nameOfMesh(row.mesh);
        }
        paper.meshNote = "";
    }
    return paper;
}

std::string onlyAdvectionOf(const std::string& solver) {
    SolverCatalogue solvers(Json::object(), Json::array(), ".", "reproduce");
    return solver.empty() ? "" : solvers.ownAdvection(solvers.adopt(solver));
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
    const std::string only = onlyAdvectionOf(context.overrides.solver);
    paper.advection = only == "MULES" ? only : paper.advection;
    const std::string usual =
        paper.advection == "MULES" || paper.advection == "plicRDF" ? paper.advection : "geometric";

    Matrix matrix;
    for (const PublishedRun& row : paper.runs) {
        const std::string resolution = std::to_string(row.resolution);
        const bool showsMules = row.advection == "MULES";
        if (isOneOf(resolution, resolutions) && (!showsMules || only.empty() || only == "MULES")) {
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

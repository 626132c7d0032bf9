#include "studies/audit/AuditRuns.hpp"

#include "core/support/Errors.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "meshgen/UserMesh.hpp"

#include <unistd.h>

namespace vofcheck {

AuditRuns::AuditRuns(const AuditRequest& asked, const CampaignOptions& campaignOptions)
    : request(asked), mesh(locateMesh(asked.caseFolder)), caseFolder(caseOfMesh(mesh)),
      settings(readCaseSettings(caseFolder)), options(campaignOptions) {
    settings.nonOrthogonalCorrectors = request.correctors ? request.correctors : settings.nonOrthogonalCorrectors;
    settings.outerCorrectors = request.outerCorrectors.value_or(settings.outerCorrectors);
    settings.innerCorrectors = request.innerCorrectors.value_or(settings.innerCorrectors);

    // A mesh may be linked into its case, or stand alone.
    const bool isInCase = fs::is_directory(caseFolder / "system");
    const fs::path named = fs::canonical(
        fs::is_directory(request.caseFolder) ? request.caseFolder : fs::absolute(request.caseFolder).parent_path());
    const auto isInside = [&](const fs::path& out) {
        return isWithin(out, named) || (isInCase && isWithin(out, caseFolder));
    };
    if (options.out.empty() && isInside(options.folderFor("audit"))) {
        const fs::path above = (isInCase && isWithin(named, caseFolder) ? caseFolder : named).parent_path();
        options.out =
            (access(above.c_str(), W_OK) == 0 ? above : fs::temp_directory_path()) / options.folderFor("audit");
    }
    options.out = options.folderFor("audit");
    options.isQuiet = true;
    if (isInside(options.out)) {
        refuse("the output folder {} lies inside the case, and an audit never writes there. Choose another with --out",
               options.out.string());
    }
}

RunKeys AuditRuns::entry(const std::string& caseName, const std::string& scheme) const {
    RunKeys run{.caseName = caseName, .meshFrom = mesh, .steps = request.steps, .scheme = scheme};
    return run.set(keys::numerics, Numerics::own)
        .set(keys::tolerance, settings.tolerance.value_or(RunSpec()[keys::tolerance]))
        .set(keys::outerCorrectors, settings.outerCorrectors)
        .set(keys::innerCorrectors, settings.innerCorrectors)
        .set(keys::site, siteAt(request.site))
        .set(keys::radius, request.radius > 0 && caseName == "droplet" ? std::optional(request.radius) : std::nullopt);
}

Plan AuditRuns::planOf(const std::vector<RunKeys>& entries) const {
    Matrix matrix;
    for (const RunKeys& each : entries) {
        matrix.add(each, {.survey = true});
    }
    return matrix.plan("audit", {{}, request.command}, folder());
}

void AuditRuns::open() {
    campaign_.emplace(folder(), options);
    const MeshSpec spec = planOf({entry("column", fixedScheme(1))}).jobs.front().mesh();
    const MeshStore meshes(campaign_->folder() / "meshes");
    try {
        survey = meshes.obtain(spec, deadline());
    } catch (const RunFailure& failure) {
        const bool unreadable = isOneOf(split(failure.what(), " ").at(0), {"import", "survey"});
        refuse("{}: {}{}", mesh.string(),
               unreadable ? "OpenFOAM cannot read this mesh; run checkMesh, and mend or remake it. " : "",
               failure.what());
    }
    paraView = fs::relative(meshes.folderOf(spec), campaign_->folder()) / "mesh.foam";
}

void AuditRuns::perform(const std::vector<RunKeys>& entries) {
    const std::size_t before = matrix_.size();
    for (const RunKeys& each : entries) {
        if (std::find(matrix_.begin(), matrix_.end(), each) == matrix_.end()) {
            matrix_.push_back(each);
        }
    }
    if (matrix_.size() > before) {
        results = campaign_->conduct(planOf(matrix_)).value();
    }
}

Run AuditRuns::runOf(const RunKeys& entry) {
    perform({entry});
    const Run* run = results.find(planOf({entry}).jobs.front().id);
    return run != nullptr ? *run : Run();
}

} // namespace vofcheck

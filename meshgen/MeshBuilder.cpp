#include "meshgen/MeshBuilder.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "meshgen/Lattice.hpp"
#include "meshgen/MeshRecipe.hpp"

namespace vofcheck {

namespace {

void writeSystem(const MeshSpec& spec, const fs::path& folder) {
    std::string survey = !spec.recipe().isGenerated ? "sliceAtSite yes;\n" : "";
    if (!spec.site.is_null()) {
        survey += fmt::format("site ({});\n", fmt::join(spec.site.get<Point>(), " "));
    }
    for (const std::string name : {"controlDict", "fvSchemes", "fvSolution"}) {
        writeFile(folder / "system" / name,
                  foamFile("dictionary", name, renderTemplate("mesh/" + name, {{"survey", survey}})));
    }
    writeFile(folder / "mesh.foam", "");
}

void refuseUnusable(const Json& survey) {
    if (!(survey.at("smallest_volume").is_number() && survey.at("smallest_volume") > 0)) {
        throw RunFailure(
            Status::failed,
            "the mesh is broken: it has cells of zero or negative volume. Run checkMesh, and mend or remake it");
    }
    if (survey.at("regions") > 1) {
        throw RunFailure(
            Status::failed,
            fmt::format("the mesh falls into {} unconnected regions, which is not supported. Split it with "
                        "splitMeshRegions, and name one of them",
                        survey.at("regions").get<int>()));
    }
    if (survey.at("site").at("inside") == false) {
        throw RunFailure(Status::failed, fmt::format("the site is not in the mesh, which reaches from {} to {}",
                                                     survey.at("lower").dump(), survey.at("upper").dump()));
    }
}

} // namespace

Json buildMesh(const MeshSpec& spec, const fs::path& folder, const Deadline& deadline) {
    const fs::path polyMesh = folder / "constant/polyMesh";
    fs::remove_all(polyMesh);
    fs::remove(folder / "0/nonOrthogonality");
    writeSystem(spec, folder);
    const FoamCase mesh(folder, deadline);
    spec.recipe().build(spec, mesh);

    mesh.run("survey", {Installation::helper("vofcheckTool"), "survey"});
    Json survey = readJson(folder / "survey.json", 1024 * megabyte);
    refuseUnusable(survey);
    return survey;
}

bool MeshStore::has(const MeshSpec& spec) const {
    return fs::exists(folderOf(spec) / "complete") && fs::exists(folderOf(spec) / "constant/polyMesh/boundary");
}

Json MeshStore::obtain(const MeshSpec& spec, const Deadline& deadline) const {
    const fs::path folder = folderOf(spec);
    const FileLock lock(folder / ".lock");
    lock.lock();
    if (has(spec)) {
        return readJson(folder / "survey.json", 1024 * megabyte);
    }
    fs::remove(folder / "complete");
    Json survey = buildMesh(spec, folder, deadline);
    writeFile(folder / "complete", "");
    return survey;
}

} // namespace vofcheck

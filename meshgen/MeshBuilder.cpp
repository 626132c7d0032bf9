#include "meshgen/MeshBuilder.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Hash.hpp"
#include "meshgen/Lattice.hpp"
#include "meshgen/MeshRecipe.hpp"

#include <optional>

namespace vofcheck {

namespace {

void writeSystem(const MeshSpec& spec, const fs::path& folder) {
    std::string survey = !spec.recipe().isGenerated ? "sliceAtSite yes;\n" : "";
    if (!spec.site.is_null()) {
        survey += fmt::format("site ({});\n", fmt::join(spec.site.get<Point>(), " "));
    }
    if (!spec.up.is_null()) {
        survey += fmt::format("up ({});\n", fmt::join(spec.up.get<Point>(), " "));
    }
    for (const std::string name : {"controlDict", "fvSchemes", "fvSolution"}) {
        writeFile(folder / "system" / name,
                  foamFile("dictionary", name, renderTemplate("mesh/" + name, {{"survey", survey}})));
    }
    writeFile(folder / "mesh.foam", "");
}

Json readSurvey(const fs::path& folder) {
    return readJson(folder / "survey.json", 1024 * megabyte);
}

void refuseUnusable(const Json& survey) {
    if (!(survey.at("smallest_volume").is_number() && survey.at("smallest_volume") > 0)) {
        throw RunFailure(
            Status::failed,
            "the mesh is broken: it has cells of zero or negative volume. Run checkMesh, and mend or remake it");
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
    if (spec.isShuffled) {
        mesh.run("shuffle", {Installation::helper("vofcheckTool"), "shuffle"});
    }

    mesh.run("survey", {Installation::helper("vofcheckTool"), "survey"});
    Json survey = readSurvey(folder);
    refuseUnusable(survey);
    if (const Json regions = survey.at("regions"); regions > 1) {
        // Each part would need its own pressure level, and only one has the site.
        mesh.run("part", {Installation::helper("vofcheckTool"), "part"});
        mesh.run("survey", {Installation::helper("vofcheckTool"), "survey"});
        survey = readSurvey(folder);
        survey["regions"] = regions;
        writeJson(folder / "survey.json", survey);
    }
    return survey;
}

std::string hashOfMesh(const fs::path& folder) {
    std::string hashes;
    for (const fs::path& file : entriesOf(folder / "constant/polyMesh")) {
        // The Foundation's decomposePar adds cellProc, which is no part of the mesh.
        hashes += fs::is_regular_file(file) && file.stem() != "cellProc" ? hashOfFile(file) : "";
    }
    return hashOf(hashes);
}

bool MeshStore::has(const MeshSpec& spec) const {
    return fs::exists(folderOf(spec) / "complete") && fs::exists(folderOf(spec) / "constant/polyMesh/boundary");
}

void MeshStore::tidy() const {
    fs::remove_all(folder_ / ".building");
}

Json MeshStore::obtain(const MeshSpec& spec, const Deadline& deadline) const {
    const fs::path folder = folderOf(spec);
    const auto isWhole = [&] { return has(spec) && hashOf(spec) == hashOfMesh(folder); };
    const FileLock lock(folder_ / ".building" / (spec.name() + ".lock"));
    lock.lock();
    if (isWhole()) {
        return readSurvey(folder);
    }

    const TemporaryFolder scratch(folder_ / ".building");
    const fs::path built = scratch.path() / "new";
    std::error_code taken;
    try {
        buildMesh(spec, built, deadline);
    } catch (const RunFailure& failure) {
        fs::remove_all(failureOf(spec), taken);
        fs::rename(built, failureOf(spec), taken);
        throw RunFailure(failure.status, replaced(failure.what(), built.string(), failureOf(spec).string()));
    }
    writeFile(built / "complete", hashOfMesh(built));
    fs::rename(built, folder, taken);
    if (taken && !isWhole()) {
        fs::rename(folder, scratch.path() / "damaged", taken);
        fs::rename(built, folder, taken);
    }
    return readSurvey(folder);
}

} // namespace vofcheck

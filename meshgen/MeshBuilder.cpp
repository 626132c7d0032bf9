#include "meshgen/MeshBuilder.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "meshgen/Tetrahedra.hpp"
#include "meshgen/UserMesh.hpp"

namespace vofcheck {

namespace {

void writeSystem(const MeshSpec& spec, const fs::path& folder) {
    std::string survey = spec.type == userMesh ? "sliceAtSite yes;\n" : "";
    if (!spec.site.is_null()) {
        survey += fmt::format("site ({});\n", fmt::join(spec.site.get<Point>(), " "));
    }
    for (const std::string name : {"controlDict", "fvSchemes", "fvSolution"}) {
        writeFile(folder / "system" / name,
                  foamFile("dictionary", name, renderTemplate("mesh/" + name, {{"survey", survey}})));
    }
    writeFile(folder / "mesh.foam", "");
}

void buildHexahedra(const MeshSpec& spec, const FoamCase& mesh) {
    const std::string across = "(0 1 5 4) (3 7 6 2)";
    const std::string dictionary = renderTemplate(
        "mesh/blockMeshDict",
        {{"size", fmt::to_string(spec.size)},
         {"depth", fmt::to_string(spec.planar ? spec.size / spec.resolution : spec.size)},
         {"cells", fmt::format("{0} {1} {0}", spec.resolution, spec.planar ? 1 : spec.resolution)},
         {"moreWalls", spec.planar ? "" : across},
         {"morePatches", spec.planar ? fmt::format("sides {{ type empty; faces ({}); }}", across) : ""}});
    writeFile(mesh.folder() / "system/blockMeshDict", foamFile("dictionary", "blockMeshDict", dictionary));
    mesh.run("blockMesh", {Installation::get().utility("blockMesh")});
    if (spec.type != "blockMesh") {
        std::vector<Point> points = cubePoints(spec);
        (spec.type == "shearMesh" ? shear : perturb)(points, spec);
        writePoints(mesh.folder() / "constant/polyMesh", points);
    }
}

void writeLattice(const MeshSpec& spec, const fs::path& polyMesh) {
    Tetrahedra lattice = bodyCentredLattice(spec.resolution, spec.size);
    // The regular lattice is orthogonal away from the walls, and would test nothing.
    if (spec.type == "tetMesh") {
        perturb(lattice.points, spec);
    }
    writeTetrahedra(polyMesh, lattice);
}

void takeDual(const FoamCase& mesh) {
    mesh.run("polyDualMesh", {Installation::get().utility("polyDualMesh"), "60", "-concaveMultiCells", "-overwrite"});
    const fs::path polyMesh = mesh.folder() / "constant/polyMesh";
    const std::vector<fs::path> needed = meshFiles(polyMesh);
    for (const fs::path& entry : entriesOf(polyMesh)) {
        if (std::find(needed.begin(), needed.end(), entry) == needed.end()) {
            fs::remove_all(entry);
        }
    }
    for (const char* stale :
         {"featureFaces.obj", "featureEdges.obj", "singleCellFeaturePoints.obj", "multiCellFeaturePoints.obj"}) {
        fs::remove(mesh.folder() / stale);
    }
}

void refuseUnusable(const Json& survey) {
    if (!(survey.at("smallest_volume").is_number() && survey.at("smallest_volume") > 0)) {
        throw RunFailure(
            "failed",
            "the mesh is broken: it has cells of zero or negative volume. Run checkMesh, and mend or remake it");
    }
    if (survey.at("regions") > 1) {
        throw RunFailure(
            "failed", fmt::format("the mesh falls into {} unconnected regions, which is not supported. Split it with "
                                  "splitMeshRegions, and name one of them",
                                  survey.at("regions").get<int>()));
    }
    if (survey.at("site").at("inside") == false) {
        throw RunFailure("failed", fmt::format("the site is not in the mesh, which reaches from {} to {}",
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
    if (spec.type == userMesh) {
        copyMesh(spec.source, polyMesh);
    } else if (spec.type == "polyDual" || spec.type == "tetMesh") {
        writeLattice(spec, polyMesh);
    } else {
        buildHexahedra(spec, mesh);
    }
    if (spec.type == "polyDual") {
        takeDual(mesh);
    }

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

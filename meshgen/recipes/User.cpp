// A copy of the mesh of a user's case.
#include "core/install/Installation.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/UserMesh.hpp"

namespace vofcheck {

namespace {

double cellsByFileSize(const MeshSpec& spec) {
    // A hexahedral cell takes about this much in either format, and a quarter of it compressed.
    constexpr double bytesPerCell = 130;
    double bytes = 0;
    for (const fs::path& file : meshFiles(spec.source)) {
        bytes += static_cast<double>(fs::file_size(file)) * (file.extension() == ".gz" ? 4 : 1);
    }
    return bytes / bytesPerCell;
}

void buildCopy(const MeshSpec& spec, const FoamCase& mesh) {
    fs::create_directory_symlink(spec.source, mesh.folder() / "given");
    mesh.run("import", {Installation::helper("vofcheckTool"), "import"});
    fs::remove(mesh.folder() / "given");
}

const MeshRecipes
    user({.name = userMesh, .rank = 100, .isGenerated = false, .cells = cellsByFileSize, .build = buildCopy});

} // namespace

} // namespace vofcheck

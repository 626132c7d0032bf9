#include "meshgen/MeshSpec.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Hash.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/UserMesh.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {
/// Raise it when a recipe changes, so that stored meshes and their runs are made again.
constexpr int recipeVersion = 4;
} // namespace

const MeshRecipe& MeshSpec::recipe() const {
    return MeshRecipes::named(type);
}

double MeshSpec::cellEstimate() const {
    return recipe().cells(*this);
}

std::string MeshSpec::name() const {
    const Installation& installation = Installation::get();
    std::string identity = fmt::format("{} {} {} {} {} {} {} {} {} {} {} {}", recipeVersion,
                                       installation.openfoamVersion(), installation.openfoamFolder().string(),
                                       hashOfFile(Installation::data("cases/template/mesh/blockMeshDict")), type,
                                       resolution, size, planar, amplitude, seed, isotropic, angle);
    identity += fmt::format(" {} {} {} {} {} {}", openTop, hasFloor, fmt::join(extent, " "), hasEnds,
                            fmt::join(periodic, " "), isShuffled);
    identity += fmt::format(" {} {} {}", isMirrored, isWedge, hasZone);
    if (!source.empty()) {
        identity += site.dump() + up.dump();
        for (const fs::path& file : meshFiles(source)) {
            identity += hashOfFile(file);
        }
    }
    return fmt::format("{}_{}_{}", type, resolution, hashOf(identity).substr(0, 12));
}

} // namespace vofcheck

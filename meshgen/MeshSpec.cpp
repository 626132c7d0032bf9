#include "meshgen/MeshSpec.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Hash.hpp"
#include "meshgen/UserMesh.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {
/// Raise it when a recipe changes, so that stored meshes and their runs are made again.
constexpr int recipeVersion = 1;
} // namespace

double MeshSpec::cellEstimate() const {
    const double n = resolution;
    if (type == userMesh) {
        // A hexahedral cell takes about this much in either format, and a quarter of it compressed.
        constexpr double bytesPerCell = 130;
        double bytes = 0;
        for (const fs::path& file : meshFiles(source)) {
            bytes += static_cast<double>(fs::file_size(file)) * (file.extension() == ".gz" ? 4 : 1);
        }
        return bytes / bytesPerCell;
    }
    if (type == "tetMesh") {
        return 12 * n * n * (n + 1);
    }
    if (type == "polyDual") {
        return n * n * (2 * n + 9);
    }
    return planar ? n * n : n * n * n;
}

std::string MeshSpec::name() const {
    const Installation& installation = Installation::get();
    std::string identity = fmt::format("{} {} {} {} {} {} {} {} {} {} {} {}", recipeVersion,
                                       installation.openfoamVersion(), installation.openfoamFolder().string(),
                                       hashOfFile(Installation::data("cases/template/mesh/blockMeshDict")), type,
                                       resolution, size, planar, amplitude, seed, isotropic, angle);
    if (type == userMesh) {
        identity += site.dump();
        for (const fs::path& file : meshFiles(source)) {
            identity += hashOfFile(file);
        }
    }
    return fmt::format("{}_{}_{}", type, resolution, hashOf(identity).substr(0, 12));
}

} // namespace vofcheck

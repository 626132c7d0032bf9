#pragma once

#include "core/install/FoamCase.hpp"
#include "core/support/Registry.hpp"
#include "meshgen/MeshSpec.hpp"

namespace vofcheck {

/// One kind of mesh. Each has its file in recipes/.
struct MeshRecipe {
    std::string name;
    int rank = 0;
    Words parameters{};    ///< The keys of a suite that it takes.
    Words required{};      ///< Those of them that have no default.
    std::string utility{}; ///< One that it needs and an installation may lack.
    bool isGenerated = true;
    bool canBePlanar = false; ///< Such a recipe also fills a box that is no cube.
    bool canBeSolid = true;
    bool isOrthogonal = false;
    bool canBePeriodic = false;            ///< Such a recipe can also have an inlet and an outlet.
    bool hasObstacle = false;              ///< A solid takes up part of the box.
    bool followsTop = false;               ///< Its cells depend on whether the top is a patch of its own.
    std::string costsLike = "perturbMesh"; ///< The mesh of the recorded runs from which its cost is estimated.

    // Measured at N = 30 and 90, and rounded up.
    double bytesPerCell = 2000;
    double meshingBytesPerCell = 2000;

    /// The number of cells, or an estimate of it.
    double (*cells)(const MeshSpec& spec) = nullptr;

    /// The edge of its smallest cell over that of the cubes, where the two differ much.
    double (*smallestCell)(const MeshSpec& spec) = nullptr;

    /// Writes constant/polyMesh.
    void (*build)(const MeshSpec& spec, const FoamCase& mesh) = nullptr;
};

using MeshRecipes = Registered<MeshRecipe>;

/// The names of the recipes that need no mesh of the user's.
inline Words generatedMeshes() {
    return MeshRecipes::names([](const MeshRecipe& recipe) { return recipe.isGenerated; });
}

} // namespace vofcheck

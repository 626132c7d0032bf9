// A mesh from a user's case. It is only ever read; OpenFOAM works on a copy.
#pragma once

#include "core/support/Files.hpp"

namespace vofcheck {

/// The case that a polyMesh folder belongs to.
fs::path caseOfMesh(const fs::path& polyMesh);

/// The latest polyMesh folder of a case or of its .foam file, or the folder itself if it is one. Refuses what is not
/// supported, with the remedy.
fs::path locateMesh(const fs::path& folder);

/// The five files that make up the mesh, compressed or not.
std::vector<fs::path> meshFiles(const fs::path& polyMesh);

} // namespace vofcheck

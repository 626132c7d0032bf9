#pragma once

#include "core/support/Process.hpp"
#include "meshgen/MeshSpec.hpp"

namespace vofcheck {

/// Builds the mesh as an OpenFOAM case in `folder`, and returns OpenFOAM's survey of it: cells, nonorth_global,
/// patches and more. Throws RunFailure if a mesher fails or the mesh is not usable.
Json buildMesh(const MeshSpec& spec, const fs::path& folder, const Deadline& deadline);

/// A hash of the content of the mesh in a case.
std::string hashOfMesh(const fs::path& folder);

/// Meshes that are built once and then shared, between threads, processes and machines. Each is built apart and moved
/// into place whole, so the store is safe where locks do not reach across machines.
class MeshStore {
public:
    explicit MeshStore(fs::path folder) : folder_(std::move(folder)) {}

    fs::path folderOf(const MeshSpec& spec) const { return folder_ / spec.name(); }
    /// Where the logs of a failed build are.
    fs::path failureOf(const MeshSpec& spec) const { return folder_ / (spec.name() + ".failed"); }

    bool has(const MeshSpec& spec) const;

    /// The hashOfMesh that the mesh had when it was built.
    std::string hashOf(const MeshSpec& spec) const { return readFile(folderOf(spec) / "complete"); }

    /// Removes what killed builds have left. No build may be going on.
    void tidy() const;

    /// The survey of the mesh, which is built first if it is absent or has been changed.
    Json obtain(const MeshSpec& spec, const Deadline& deadline) const;

private:
    fs::path folder_;
};

} // namespace vofcheck

#pragma once

#include "core/support/Process.hpp"
#include "meshgen/MeshSpec.hpp"

namespace vofcheck {

/// Builds the mesh as an OpenFOAM case in `folder`, and returns OpenFOAM's survey of it: cells, nonorth_global,
/// patches and more. Throws RunFailure if a mesher fails or the mesh is not usable.
Json buildMesh(const MeshSpec& spec, const fs::path& folder, const Deadline& deadline);

/// Meshes that are built once and then shared, between threads, processes and machines.
class MeshStore {
public:
    explicit MeshStore(fs::path folder) : folder_(std::move(folder)) {}

    fs::path folderOf(const MeshSpec& spec) const { return folder_ / spec.name(); }
    bool has(const MeshSpec& spec) const;

    /// The survey of the mesh, which is built first if need be.
    Json obtain(const MeshSpec& spec, const Deadline& deadline) const;

private:
    fs::path folder_;
};

} // namespace vofcheck

#pragma once

#include "compat/MeshState.hpp"
#include "fused/FaceGroups.hpp"

namespace vofcheck {

/// The mesh as all the fused loops share it.
struct FusedMesh {
    static constexpr const char* name = "vofcheckFusedMesh";

    static const FusedMesh& of(const Foam::fvMesh& mesh) { return geometricState<FusedMesh>(mesh); }

    explicit FusedMesh(const Foam::fvMesh& mesh)
        : flat(mesh, FaceSplitting::of(mesh, schemeText(mesh, compat::Term::snGrad, "snGrad(p_rgh)"))), groups(flat) {}

    FlatMesh flat;
    FaceGroups groups;
};

} // namespace vofcheck

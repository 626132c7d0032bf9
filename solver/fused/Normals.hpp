#pragma once

#include "fused/FusedMesh.hpp"
#include "reference/Flow.hpp"

namespace vofcheck {

/// The Gauss linear gradient of alpha, and the interface's unit normal from it, as interfaceNormalFlux() has them.
class Normals {
public:
    /// False if the case has contact angles or another gradient.
    static bool serve(const Flow& flow);

    explicit Normals(const Flow& flow);

    /// Takes up the present alpha. Collective.
    void update();

    /// The normals of four faces, dotted with their areas.
    template <class Near, class Far>
    Quad fluxThrough(const FaceShape& shape, const Near& near, const Far& far) const {
        const Triple steepest = between(shape.weight, gradient.tripleOf(near, 0), gradient.tripleOf(far, 0));
        const Quad square = dot(steepest, steepest);
        const auto length = [&](int lane) { return std::sqrt(square[lane]) + floor_; };
        return sumOfLanes(square) == 0 ? Quad{} : dot(steepest, shape.area) / lanesOf<lanes>(length);
    }

    /// The same for the faces of a physical patch.
    scalarField fluxThrough(label patch) const;

    FlatView<scalar> alpha;
    OwnedColumns<3> gradient; ///< With ghosts.

private:
    void sumGradient();

    const Flow& flow_;
    const FusedMesh& mesh_;
    scalar floor_; ///< Keeps the normal finite where alpha is uniform.
};

} // namespace vofcheck

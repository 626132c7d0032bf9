#include "reference/Fused.hpp"

#include "fused/Normals.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// The model `computed`, kappa = -div(n), and sigma kappa on the faces.
class FusedTension {
public:
    explicit FusedTension(Flow& flow)
        : flow_(flow), mesh_(FusedMesh::of(flow.mesh)), normals_(flow), onFaces_(mesh_.flat, flow.sigmaKappa) {}

    void update() {
        normals_.update();
        for (const label patch : mesh_.flat.physicalPatches) {
            const scalarField flux(normals_.fluxThrough(patch));
            const labelUList& cells = flow_.mesh.boundary()[patch].faceCells();
            forAll(cells, i) {
                mesh_.groups.sums[0][cells[i]] += flux[i];
            }
        }
        sumCurvature();
        mesh_.flat.viewCells(curvature_, flow_.curvature);
        interpolate();
        onFaces_.store();
        for (const label patch : mesh_.flat.physicalPatches) {
            const labelUList& cells = flow_.mesh.boundary()[patch].faceCells();
            scalarField& values = flow_.sigmaKappa.boundaryFieldRef()[patch];
            forAll(cells, i) {
                values[i] = flow_.physics.surfaceTension * curvature_[cells[i]];
            }
        }
    }

private:
    void sumCurvature();
    void interpolate();

    Flow& flow_;
    const FusedMesh& mesh_;
    Normals normals_;
    FlatView<scalar> curvature_;
    FlatOutput onFaces_;
};

void FusedTension::sumCurvature() {
    const FaceGroups& groups = mesh_.groups;
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const Quad flux = normals_.fluxThrough(faces.geometry, near, far);
        add(0, flux, -flux);
    };
    const scalar* const volume = flow_.mesh.V().cdata();
    scalar* const curvature = flow_.curvature.data();
    const auto onCells = [=](const auto& cells, auto total) {
        cells.set(curvature, -total(0) * reciprocal(cells, cells.of(volume)));
    };
    groups.sum<1>(onFaces, onCells);
}

void FusedTension::interpolate() {
    const FaceGroups& groups = mesh_.groups;
    const scalar sigma = flow_.physics.surfaceTension;
    const scalar* const curvature = curvature_.data;
    scalar* const values = onFaces_.data();
    groups.forEach([&](const GroupedFaces& faces, const auto& near, const auto& far) {
        faces.set(values, sigma * between(faces.geometry.weight, near.of(curvature), far.of(curvature)));
    });
}

} // namespace

std::function<void()> makeFusedTension(Flow& flow) {
    const bool computes = !flow.forces.curvature && flow.physics.surfaceTension != 0 &&
                          flow.forces.curvatureModel == CurvatureModel::stock;
    if (!computes || !Normals::serve(flow)) {
        return nullptr;
    }
    return [tension = std::make_shared<FusedTension>(flow)] { tension->update(); };
}

} // namespace vofcheck

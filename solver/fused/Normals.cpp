#include "fused/Normals.hpp"

namespace vofcheck {

using namespace Foam;

bool Normals::serve(const Flow& flow) {
    return flow.forces.contactAngles.empty() && schemeText(flow.mesh, compat::Term::grad, "nHat") == "Gauss linear";
}

Normals::Normals(const Flow& flow)
    : gradient(FusedMesh::of(flow.mesh).flat.nSlots), flow_(flow), mesh_(FusedMesh::of(flow.mesh)),
      floor_(leastSteepness(flow.mesh)) {}

void Normals::sumGradient() {
    const FaceGroups& groups = mesh_.groups;
    const scalar* const values = alpha.data;
    const auto onFaces = [=](const GroupedFaces& faces, const auto& near, const auto& far, auto add) {
        const Quad jump = far.of(values) - near.of(values);
        if (!isZero(jump)) {
            const FaceShape& shape = faces.geometry;
            const Triple toFar = shape.weight * jump * shape.area;
            const Triple toNear = jump * shape.area - toFar;
            add(0, toNear.x, toFar.x);
            add(1, toNear.y, toFar.y);
            add(2, toNear.z, toFar.z);
        }
    };
    const scalar* const volume = flow_.mesh.V().cdata();
    const auto onCells = [=](const auto& cells, auto total) {
        gradient.set(cells, 0, reciprocal(cells, cells.of(volume)) * Triple{total(0), total(1), total(2)});
    };
    groups.sum<3>(onFaces, onCells);
}

void Normals::update() {
    mesh_.flat.viewCells(alpha, flow_.alpha.primitiveField());
    for (const label patch : mesh_.flat.physicalPatches) {
        const fvPatchScalarField& outside = flow_.alpha.boundaryField()[patch];
        const labelUList& cells = outside.patch().faceCells();
        const vectorField& areas = outside.patch().Sf();
        forAll(cells, i) {
            if (const scalar jump = outside[i] - alpha[cells[i]]; jump != 0) {
                mesh_.groups.sums.add(cells[i], 0, jump * areas[i]);
            }
        }
    }
    sumGradient();
    mesh_.flat.exchange(gradient);
}

// On the face, the normal part of the cell's gradient gives way to the boundary condition's.
scalarField Normals::fluxThrough(label patch) const {
    const fvPatchScalarField& outside = flow_.alpha.boundaryField()[patch];
    scalarField flux(outside.snGrad());
    forAll(flux, i) {
        if (const scalar across = flux[i]; across != 0) {
            const scalar size = outside.patch().magSf()[i];
            const vector along =
                gradient.vectorOf(outside.patch().faceCells()[i], 0) ^ (outside.patch().Sf()[i] / size);
            flux[i] = across * size / (Foam::sqrt(magSqr(along) + sqr(across)) + floor_);
        }
    }
    return flux;
}

} // namespace vofcheck

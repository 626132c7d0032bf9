#include "measure/KnownFlow.hpp"

#include "compat/MeshState.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// A flow's velocities and fluxes at full strength.
struct FlowPattern {
    static constexpr const char* name = "vofcheckFlowPattern";

    FlowPattern(const fvMesh& mesh, const dictionary& dict)
        : flow(KnownFlow::read(dict)), velocities(mesh.nCells()), fluxes(mesh.nFaces(), 0.0) {
        if (!flow.potential) {
            FatalErrorInFunction << "The flow " << compat::read<word>(dict, "type") << " cannot be prescribed"
                                 << exit(FatalError);
        }
        forAll(velocities, cell) {
            velocities[cell] = flow.velocity(mesh.cellCentres()[cell], 0);
        }
        std::vector<vector> atPoints(mesh.nPoints());
        std::transform(mesh.points().begin(), mesh.points().end(), atPoints.begin(), flow.potential);
        forAll(fluxes, index) {
            const face& corners = mesh.faces()[index];
            forAll(corners, corner) {
                const label from = corners[corner];
                const label to = corners.nextLabel(corner);
                const point& start = mesh.points()[from];
                const point& end = mesh.points()[to];
                // Simpson's rule.
                fluxes[index] +=
                    ((atPoints[from] + atPoints[to] + 4 * flow.potential(0.5 * (start + end))) & (end - start)) / 6;
            }
        }
    }

    KnownFlow flow;
    vectorField velocities;
    scalarField fluxes;
};

} // namespace

KnownFlow KnownFlow::read(const dictionary& dict) {
    return KnownFlows::named(compat::read<word>(dict, "type"), "flow")(dict);
}

void prescribeFlow(const dictionary& dict, scalar time, volVectorField& U, surfaceScalarField& phi) {
    const fvMesh& mesh = U.mesh();
    const FlowPattern& pattern = geometricState<FlowPattern>(mesh, dict);
    const scalar strength = pattern.flow.strength(time);
    U.primitiveFieldRef() = strength * pattern.velocities;
    U.correctBoundaryConditions();
    phi.primitiveFieldRef() = strength * SubField<scalar>(pattern.fluxes, mesh.nInternalFaces());
    for (fvsPatchScalarField& patch : phi.boundaryFieldRef()) {
        forAll(patch, index) {
            patch[index] = strength * pattern.fluxes[patch.patch().start() + index];
        }
    }
}

void prescribeNextStep(const dictionary& dict, volVectorField& U, surfaceScalarField& phi) {
    prescribeFlow(dict, U.time().value() + 0.5 * U.time().deltaTValue(), U, phi);
}

} // namespace vofcheck

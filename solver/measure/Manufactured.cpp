#include "measure/Manufactured.hpp"

#include "compat/MeshState.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// It costs more than an outer iteration, so it is found once a step.
struct SourceOfStep {
    label step = -1;
    vectorField force;
    scalarField density;
};

} // namespace

WavyLayers layersIn(const dictionary& dict) {
    const auto number = [&](const char* key) { return compat::read<scalar>(dict, key); };
    return {number("shear"),    number("growth"),   number("drift"),
            number("waviness"), number("contrast"), number("pressure")};
}

vectorField manufacturedSource(const fvMesh& mesh, const dictionary& dict, bool perMass) {
    auto& source = registeredState<SourceOfStep>(mesh, "vofcheckSource");
    if (std::exchange(source.step, mesh.time().timeIndex()) != mesh.time().timeIndex()) {
        const auto number = [&](const char* key) { return compat::read<scalar>(dict, key); };
        const WavyLayers layers = layersIn(dict);
        const WavyLayers::Fluids fluids{
            {number("rhoWater"), number("rhoAir")}, {number("muWater"), number("muAir")}, number("sigma"), number("g")};
        source.force.setSize(mesh.nCells());
        source.density.setSize(mesh.nCells());
        forAll(source.force, cell) {
            const point& x = mesh.cellCentres()[cell];
            const auto [alongX, alongZ] = layers.source(x.x(), x.z(), mesh.time().value(), fluids);
            const double alpha = layers.at(x.x(), x.z(), mesh.time().value()).alpha;
            source.force[cell] = vector(alongX, 0, alongZ);
            source.density[cell] = alpha * fluids.density[0] + (1 - alpha) * fluids.density[1];
        }
    }
    return perMass ? vectorField(source.force / source.density) : source.force;
}

} // namespace vofcheck

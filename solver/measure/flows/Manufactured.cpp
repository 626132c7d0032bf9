// The manufactured solution, which also gives the first alpha.

// clang-format off
// In a case: "manufactured": {"shear": "number", "growth": "number", "drift": "number", "waviness": "number", "contrast": "number", "pressure": "number"}
// clang-format on
#include "measure/Manufactured.hpp"
#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

KnownFlow manufacturedFlowOf(const dictionary& dict) {
    const WavyLayers layers = layersIn(dict);
    KnownFlow flow{[=](const point& x, scalar time) {
        const auto [u, w] = layers.at(x.x(), x.z(), time).velocity;
        return vector(u, 0, w);
    }};
    flow.firstAlpha = [=](const point& x) { return layers.at(x.x(), x.z(), 0).alpha; };
    return flow;
}

const KnownFlows manufacturedFlow("manufactured", manufacturedFlowOf);

} // namespace

} // namespace vofcheck

// The fluid moves as a rigid body: at `velocity`, and turning at `spin` about `centre`.

// In a case: "rigid": {"prescribed": "flag?", "centre": "vector?", "spin": "vector?"}
#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

KnownFlow rigidFlowOf(const dictionary& dict) {
    const auto drift = dict.lookupOrDefault<vector>("velocity", Zero);
    const auto spin = dict.lookupOrDefault<vector>("spin", Zero);
    const auto centre = dict.lookupOrDefault<point>("centre", Zero);
    return {[=](const point& x, scalar /*time*/) { return drift + (spin ^ (x - centre)); },
            [=](const point& x) { return 0.5 * ((drift ^ x) - magSqr(x - centre) * spin); }};
}

const KnownFlows rigidFlow("rigid", rigidFlowOf);

} // namespace

} // namespace vofcheck

// slip: the largest departure from `velocity`.
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeDrift(const Snapshot& flow, const dictionary& dict) {
    return {{"slip", gMax(scalarField(mag(flow.U.primitiveField() - compat::read<vector>(dict, "velocity"))))}};
}

const Probes driftProbe("drift", probeDrift);

} // namespace

} // namespace vofcheck

// slip: the largest departure from `velocity`. jump: the signed pressure jump.
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeDrift(const Snapshot& flow, const dictionary& dict) {
    return {{"slip", gMax(scalarField(mag(flow.U.primitiveField() - compat::read<vector>(dict, "velocity"))))},
            {"jump", pressureJump(flow)}};
}

const Probes driftProbe("drift", probeDrift);

} // namespace

} // namespace vofcheck

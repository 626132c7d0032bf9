// The height, riseVelocity and circularity of the air, in 2-D.
#include "mathematicalConstants.H"
#include "measure/Contour.hpp"
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeBubble(const Snapshot& flow, const dictionary& /*dict*/) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const vector sums = integral(
        mesh, [&](label cell) { return (1 - flow.alpha[cell]) * vector(1, centres[cell].z(), flow.U[cell].z()); });
    scalar perimeter = 0;
    for (const auto& [from, to] : contourOf(flow.alpha)) {
        perimeter += mag(to - from);
    }
    reduce(perimeter, sumOp<scalar>());
    if (!(sums.x() > 0 && perimeter > 0)) {
        return {};
    }
    const scalar area = sums.x() / mesh.bounds().span().y();
    return {{"height", sums.y() / sums.x()},
            {"riseVelocity", sums.z() / sums.x()},
            {"circularity", 2 * Foam::sqrt(constant::mathematical::pi * area) / perimeter}};
}

const Probes bubbleProbe("bubble", probeBubble);

} // namespace

} // namespace vofcheck

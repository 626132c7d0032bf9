// rmsError, largestError and meanError: those of the solver's curvature in the cut cells of the `shape`, which is a
// scattered one, over the exact curvature there. The last is signed.
#include "measure/Probe.hpp"
#include "measure/Scatter.hpp"
#include "measure/VolumeFraction.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// The mean over the surface in each cell; 0 where there is none. It is the volume that the surface sweeps when it
/// moves in proportion to its curvature, over the volume that it sweeps when it moves evenly.
scalarField exactCurvatures(const fvMesh& mesh, const Scatter& bodies, scalar radius) {
    const scalar step = 1e-7 * radius;
    const auto fractionsAfter = [&](const std::function<scalar(const point&)>& shift) {
        return volumeFractions(mesh, {[&](const point& x) { return bodies.level(x) - step * shift(x); }, 1.01, 1});
    };
    const scalarField still = fractionsAfter([](const point& /*x*/) { return 0; });
    const scalarField even = fractionsAfter([](const point& /*x*/) { return 1; });
    scalarField means = fractionsAfter([&](const point& x) { return min(radius * bodies.curvature(x), scalar(100)); });
    forAll(means, cell) {
        const scalar swept = even[cell] - still[cell];
        means[cell] = swept > 1e-9 ? (means[cell] - still[cell]) / (swept * radius) : 0;
    }
    return means;
}

Values probeCurvature(const Snapshot& flow, const dictionary& dict) {
    if (flow.curvature == nullptr) {
        return {};
    }
    constexpr scalar leastCut = 1e-3;
    const fvMesh& mesh = flow.alpha.mesh();
    const dictionary& shape = dict.subDict("shape");
    const scalarField exact = exactCurvatures(mesh, Scatter(shape, Shape::resolvedAxes(shape, mesh)),
                                              cmptMin(compat::read<vector>(shape, "radii")));
    vector sums(Zero);
    scalar largest = 0;
    forAll(exact, cell) {
        if (exact[cell] > 0 && flow.alpha[cell] > leastCut && flow.alpha[cell] < 1 - leastCut) {
            const scalar error = (*flow.curvature)[cell] / exact[cell] - 1;
            sums += vector(1, error, sqr(error));
            largest = max(largest, mag(error));
        }
    }
    reduce(sums, sumOp<vector>());
    if (sums.x() == 0) {
        return {};
    }
    return {{"rmsError", Foam::sqrt(sums.z() / sums.x())},
            {"largestError", returnReduce(largest, maxOp<scalar>())},
            {"meanError", sums.y() / sums.x()}};
}

const Probes curvatureProbe("curvature", probeCurvature);

} // namespace

} // namespace vofcheck

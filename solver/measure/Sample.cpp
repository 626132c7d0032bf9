#include "measure/Sample.hpp"

#include "measure/Probe.hpp"

#include <cmath>
#include <limits>
#include <sstream>

namespace vofcheck {

using namespace Foam;

namespace {

scalar total(scalar value) {
    return returnReduce(value, sumOp<scalar>());
}

/// The wet area of the boundary faces that look down: it follows the front of a spreading flow.
scalar wettedFloor(const Snapshot& flow) {
    const vector& g = flow.gravity;
    scalar area = 0;
    for (const fvPatchScalarField& alpha : flow.alpha.boundaryField()) {
        if (alpha.coupled()) {
            continue;
        }
        const vectorField& areas = alpha.patch().Sf();
        const scalarField& sizes = alpha.patch().magSf();
        forAll(alpha, face) {
            if ((areas[face] & g) > 0.99 * sizes[face] * mag(g)) {
                area += alpha[face] * sizes[face];
            }
        }
    }
    return total(area);
}

} // namespace

scalar pressureJump(const Snapshot& flow) {
    constexpr scalar nearlyPure = 0.01;
    const scalarField& alpha = flow.alpha.primitiveField();
    // The mean alpha and pressure of the cells near one value of alpha.
    const auto meansNear = [&](scalar pure) {
        const vector sums = integral(flow.alpha.mesh(), [&](label cell) {
            return mag(alpha[cell] - pure) <= nearlyPure ? vector(alpha[cell], flow.p[cell], 1) : vector::zero;
        });
        return sums / (sums.z() + VSMALL);
    };
    const vector difference = meansNear(gMax(alpha)) - meansNear(gMin(alpha));
    return difference.x() > nearlyPure ? difference.y() / difference.x() : 0;
}

void logValues(const char* tag, const Values& values) {
    std::ostringstream line;
    line.precision(std::numeric_limits<scalar>::max_digits10);
    line << tag << ':';
    for (const auto& [name, value] : values) {
        line << ' ' << name << '=' << value;
    }
    Info << line.str().c_str() << endl;
}

bool logSample(const char* tag, const Snapshot& flow, const dictionary& probe) {
    const scalarField& volumes = flow.alpha.mesh().V();
    const vectorField& centres = flow.alpha.mesh().C();
    scalar speedSquared = 0;
    scalar water = 0;
    scalar moment = 0;
    scalar energy = 0;
    scalar pressureSum = 0;
    std::array<scalar, 2> least{GREAT, GREAT};
    std::array<scalar, 2> most{-GREAT, -GREAT};
    forAll(volumes, cell) {
        const scalar cellSpeedSquared = magSqr(flow.U[cell]);
        speedSquared = max(speedSquared, cellSpeedSquared);
        water += flow.alpha[cell] * volumes[cell];
        moment += flow.alpha[cell] * volumes[cell] * centres[cell].x();
        energy += 0.5 * flow.rho[cell] * cellSpeedSquared * volumes[cell];
        pressureSum += flow.p[cell];
        least = {min(least[0], flow.p[cell]), min(least[1], flow.alpha[cell])};
        most = {max(most[0], flow.p[cell]), max(most[1], flow.alpha[cell])};
    }
    water = total(water);
    energy = total(energy);
    // A maximum can drop a NaN; a sum cannot.
    const bool finite = std::isfinite(energy + total(pressureSum));
    const scalar speed = Foam::sqrt(returnReduce(speedSquared, maxOp<scalar>()));
    Values values{{"maxU", finite ? speed : std::numeric_limits<scalar>::quiet_NaN()},
                  {"pMin", returnReduce(least[0], minOp<scalar>())},
                  {"pMax", returnReduce(most[0], maxOp<scalar>())},
                  {"volume", water},
                  {"kineticEnergy", energy},
                  {"centroidX", water > 0 ? total(moment) / water : 0},
                  {"wettedFloor", wettedFloor(flow)},
                  {"alphaMin", returnReduce(least[1], minOp<scalar>())},
                  {"alphaMax", returnReduce(most[1], maxOp<scalar>())}};
    if (finite && !probe.empty()) {
        const Values probed = Probes::named(compat::read<word>(probe, "type"), "probe")(flow, probe);
        values.insert(values.end(), probed.begin(), probed.end());
    }
    logValues(tag, values);
    return finite;
}

} // namespace vofcheck

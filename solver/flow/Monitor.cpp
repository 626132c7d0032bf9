#include "flow/Monitor.hpp"

#include <cmath>
#include <limits>
#include <sstream>

namespace vofcheck {

using namespace Foam;

namespace {

scalar total(scalar value) {
    return returnReduce(value, sumOp<scalar>());
}

/// Per cell, the sum of `weigh` over the fluxes that leave it.
template <class Weigh>
scalarField sumOutflow(const surfaceScalarField& phi, Weigh weigh) {
    const fvMesh& mesh = phi.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    scalarField sum(mesh.nCells(), 0.0);
    forAll(neighbour, face) {
        sum[owner[face]] += weigh(phi[face]);
        sum[neighbour[face]] += weigh(-phi[face]);
    }
    forAll(mesh.boundary(), patch) {
        const labelUList& cells = mesh.boundary()[patch].faceCells();
        const scalarField& flux = phi.boundaryField()[patch];
        forAll(flux, face) {
            sum[cells[face]] += weigh(flux[face]);
        }
    }
    return sum;
}

/// The wet area of the boundary faces that look down: it follows the front of a spreading flow.
scalar wettedFloor(const Flow& flow) {
    const vector& g = flow.physics.gravity;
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

void logValues(const char* tag, std::initializer_list<std::pair<const char*, scalar>> values) {
    std::ostringstream line;
    line.precision(std::numeric_limits<scalar>::max_digits10);
    line << tag << ':';
    for (const auto& [name, value] : values) {
        line << ' ' << name << '=' << value;
    }
    Info << line.str().c_str() << endl;
}

bool logSample(const Flow& flow) {
    const scalarField& volumes = flow.mesh.V();
    const vectorField& centres = flow.mesh.C();
    scalar speedSquared = 0;
    scalar water = 0;
    scalar moment = 0;
    scalar energy = 0;
    scalar pressureSum = 0;
    forAll(volumes, cell) {
        const scalar cellSpeedSquared = magSqr(flow.U[cell]);
        speedSquared = max(speedSquared, cellSpeedSquared);
        water += flow.alpha[cell] * volumes[cell];
        moment += flow.alpha[cell] * volumes[cell] * centres[cell].x();
        energy += 0.5 * flow.rho[cell] * cellSpeedSquared * volumes[cell];
        pressureSum += flow.p[cell];
    }
    water = total(water);
    energy = total(energy);
    // A maximum can drop a NaN; a sum cannot.
    const bool finite = std::isfinite(energy + total(pressureSum));
    const scalar speed = Foam::sqrt(returnReduce(speedSquared, maxOp<scalar>()));
    logValues("vofcheck", {{"maxU", finite ? speed : std::numeric_limits<scalar>::quiet_NaN()},
                           {"pMin", gMin(flow.p.primitiveField())},
                           {"pMax", gMax(flow.p.primitiveField())},
                           {"volume", water},
                           {"kineticEnergy", energy},
                           {"centroidX", water > 0 ? total(moment) / water : 0},
                           {"wettedFloor", wettedFloor(flow)},
                           {"alphaMin", gMin(flow.alpha.primitiveField())},
                           {"alphaMax", gMax(flow.alpha.primitiveField())}});
    return finite;
}

scalar logCourantNumber(const Flow& flow) {
    const scalarField& volumes = flow.mesh.V();
    const scalarField through(sumOutflow(flow.phi, [](scalar flux) { return mag(flux); }));
    const scalar halfStep = 0.5 * flow.mesh.time().deltaTValue();
    const scalar largest = halfStep * gMax(through / volumes);
    Info << "Courant Number mean: " << halfStep * gSum(through) / gSum(volumes) << " max: " << largest << nl;
    return largest;
}

void logContinuityErrors(const Flow& flow, scalar& cumulative) {
    const scalarField net(sumOutflow(flow.phi, [](scalar flux) { return flux; }));
    const scalar scale = flow.mesh.time().deltaTValue() / gSum(flow.mesh.V().field());
    const scalar global = scale * gSum(net);
    cumulative += global;
    Info << "time step continuity errors : sum local = " << scale * gSumMag(net) << ", global = " << global
         << ", cumulative = " << cumulative << nl;
}

} // namespace vofcheck

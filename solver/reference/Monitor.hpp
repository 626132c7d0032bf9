#pragma once

#include "measure/Sample.hpp"
#include "reference/Flow.hpp"

namespace vofcheck {

/// What a flux leaves in the cells of this rank, per second.
struct Continuity {
    void add(scalar outflow) {
        net += outflow;
        magnitudes += Foam::mag(outflow);
    }

    scalar net = 0;
    scalar magnitudes = 0;
};

/// What a flux carries into and out of the cells of this rank, per second.
struct Throughflow {
    scalar sum = 0;
    scalar largestPerVolume = 0;
};

Continuity continuityOf(const Foam::surfaceScalarField& phi);
Throughflow throughflowOf(const Foam::surfaceScalarField& phi);

/// Logs the measurements of one time step. Returns false if the fields are not finite.
bool logSample(const Flow& flow);

/// Logs the Courant numbers as OpenFOAM's solvers do, and returns the largest.
scalar logCourantNumber(const Throughflow& through, scalar step, scalar volume);

/// Logs the continuity errors as OpenFOAM's solvers do, adding to `cumulative`.
void logContinuityErrors(const Continuity& continuity, scalar stepPerVolume, scalar& cumulative);

} // namespace vofcheck

#pragma once

#include "correction/PressureEquation.hpp"
#include "reference/Monitor.hpp"

namespace vofcheck {

/// The discrete momentum and pressure equations, in the order in which PIMPLE uses them.
class Coupling {
public:
    Coupling() = default;
    Coupling(const Coupling&) = delete;
    Coupling& operator=(const Coupling&) = delete;
    virtual ~Coupling() = default;

    /// Before the time moves on.
    virtual Throughflow beginStep() = 0;

    /// Once per outer iteration, after alpha has moved.
    virtual void assembleMomentum(bool lastOuter) = 0;

    /// Once per inner iteration. The equation is valid until correctVelocity().
    virtual PressureEquation& assemblePressure(const Foam::dictionary& controls) = 0;

    /// Updates flux and velocity from the last assembled pressure equation.
    virtual Continuity correctVelocity() = 0;
};

/// Built from OpenFOAM's operators, so that every scheme and patch type works.
std::unique_ptr<Coupling> makeGeneralCoupling(Flow& flow, const Foam::dictionary& pimple, label referenceCell);

} // namespace vofcheck

#pragma once

#include "reference/Flow.hpp"

#include <memory>

namespace vofcheck {

/// Transports the water fraction.
class Advection {
public:
    Advection() = default;
    Advection(const Advection&) = delete;
    Advection& operator=(const Advection&) = delete;
    virtual ~Advection() = default;

    /// Moves alpha from its old-time value over the whole step with the latest flux, and sets rhoPhi to match.
    virtual void advect(bool firstOuter) = 0;
};

/// The scheme that the `advection` entry of alpha's controls in fvSolution names. It logs whose code that is.
std::unique_ptr<Advection> selectAdvection(Flow& flow, const Foam::dictionary& pimple, bool fused);

/// The geometric scheme of this OpenFOAM line. The build links the one definition that suits it.
std::unique_ptr<Advection> makeOpenFoamsGeometric(Flow& flow);

} // namespace vofcheck

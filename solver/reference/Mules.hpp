#pragma once

#include "reference/Advection.hpp"

namespace vofcheck {

/// Explicit transport with the MULES limiter. By default the flux that it limits is algebraic, with compression.
class Mules : public Advection {
public:
    explicit Mules(Flow& flow);
    void advect(bool firstOuter) final;

protected:
    virtual Foam::tmp<Foam::surfaceScalarField> unlimitedFlux() const;

    Flow& flow_;
    Foam::surfaceScalarField normalFlux_; ///< Registered as nHatf, where compression schemes look for it.
};

} // namespace vofcheck

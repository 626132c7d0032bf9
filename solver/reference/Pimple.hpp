#pragma once

#include "correction/CorrectionScheme.hpp"
#include "reference/Advection.hpp"
#include "reference/Coupling.hpp"

namespace vofcheck {

/// Processor seconds of one time step, by phase.
struct PhaseTimes {
    double advection = 0;
    double momentum = 0; ///< With the predicted fluxes and the pressure matrix.
    double pressureLoop = 0;
    double velocityUpdate = 0;
};

/// The two-phase PIMPLE algorithm, set up from the PIMPLE dictionary of fvSolution.
class Pimple {
public:
    using Operators = std::pair<std::unique_ptr<Advection>, std::unique_ptr<Coupling>>;

    Pimple(Flow& flow, Operators (*selectOperators)(Flow&, const Foam::dictionary& pimple));

    /// Call it before the time moves on. It logs the Courant numbers, and returns the largest.
    scalar beginStep();

    /// Computes one time step. Returns false, at once, if a correction loop stagnates or diverges.
    bool advance();

    const PhaseTimes& lastStep() const { return times_; }

private:
    bool correctPressure(bool lastInner);

    Flow& flow_;
    const Foam::dictionary& controls_;
    label outerIterations_;
    label innerIterations_;
    scalar volume_;
    bool goesOn_; ///< After a loop that has not converged, as a solver with libvofcheck.so does.
    std::unique_ptr<CorrectionScheme> scheme_;
    std::unique_ptr<Advection> advection_;
    std::unique_ptr<Coupling> coupling_;
    scalar continuityError_ = 0;
    PhaseTimes times_;
};

} // namespace vofcheck

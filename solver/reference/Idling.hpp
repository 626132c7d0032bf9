#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Says in which time steps the pressure is solved although its residual is under the tolerance.
///
/// In a fluid at rest, the least error of the pressure speeds up the fluid for as long as nothing is solved. The
/// residual is a sum over all cells, and can hide such a flow in a few of them for many steps. So the pauses are kept
/// short. The solve that ends one leaves the impulse that stopped the fluid in the pressure, where it would push as
/// hard in every step of the next pause. The second solve removes that, and the third its non-orthogonal correction.
class Idling {
public:
    /// MULES does not clip α, which therefore drifts with any divergence of its flux. So that flux gets a solve of its
    /// own, even in a step that has had one.
    explicit Idling(bool usesMules) : usesMules_(usesMules) {}

    void beginStep() { ++quietSteps_; }

    /// Call it when a residual is over the tolerance.
    void wake() { quietSteps_ = 0; }

    bool isSolveDue() const {
        return quietSteps_ == 0 ? usesMules_ : quietSteps_ % (busySteps + idleSteps) < busySteps;
    }

private:
    static constexpr label busySteps = 3;
    static constexpr label idleSteps = 6;

    bool usesMules_;
    label quietSteps_ = 0;
};

} // namespace vofcheck

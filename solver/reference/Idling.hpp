#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Keeps a fluid at rest quiet. It says in which time steps the pressure is solved although its residual is under the
/// tolerance.
///
/// In a fluid at rest, the least error of the pressure speeds up the fluid for as long as nothing is solved. The
/// residual is a sum over all cells, and can hide such a flow in a few of them for many steps. So the pauses are kept
/// short. The solve that ends one leaves the impulse that stopped the fluid in the pressure, where it would push as
/// hard in every step of the next pause. The second solve removes that, and the third its non-orthogonal correction.
class Idling {
public:
    /// In a pause the flux is not projected, and the water that it moves makes a force that drives a larger flux. On a
    /// fine mesh that multiplies the noise several times in each outer iteration. So the geometric advection drops any
    /// change of a cell's α in a step that is less than this. A tenth of it does not quiet perturbMesh at N = 90.
    static constexpr scalar leastChange = 1e-11;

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

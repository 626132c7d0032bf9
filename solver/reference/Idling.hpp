#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Keeps a fluid at rest quiet. It says when the pressure is solved although its residual is under the tolerance.
///
/// In a fluid at rest, the least error of the pressure speeds up the fluid for as long as nothing is solved. The
/// residual is a sum over all cells, and can hide such a flow in a few of them for many steps. So the pauses are kept
/// short. The solve that ends one leaves the impulse that stopped the fluid in the pressure, where it would push as
/// hard in every step of the next pause. The second solve removes that, and the third its non-orthogonal correction.
///
/// In a viscous fluid, a mode on non-orthogonal cells can grow by a tenth in each step that has one solve or none. Two
/// solves in a step damp it. They are dear, so they wait until the noise is fast enough to move water.
class Idling {
public:
    /// In a pause the flux is not projected, and the water that it moves makes a force that drives a larger flux. On a
    /// fine mesh that multiplies the noise several times in each outer iteration. So the geometric advection drops any
    /// change of a cell's α in a step that is less than this. A tenth of it does not quiet perturbMesh at N = 90.
    static constexpr scalar leastChange = 1e-11;

    /// MULES does not clip α, which therefore drifts with any divergence of its flux. So that flux gets a solve of its
    /// own, even in a step that has had one.
    Idling(label outerIterations, bool usesMules, bool isViscous)
        : outerIterations_(outerIterations), usesMules_(usesMules), isViscous_(isViscous) {}

    void beginStep(scalar largestCourantNumber) {
        ++quietSteps_;
        needsDamping_ = isViscous_ && largestCourantNumber > leastChange;
    }

    /// Call it when a residual is over the tolerance.
    void wake() { quietSteps_ = 0; }

    /// Outer iterations count from 1. The last advection of a step decides where the water ends up, so its flux gains
    /// most from a solve.
    bool isSolveDue(label outer) const {
        const label beforeLastAdvection = std::max<label>(outerIterations_ - 1, 1);
        if (quietSteps_ > 0 && needsDamping_) {
            return outer >= beforeLastAdvection;
        }
        return outer == beforeLastAdvection &&
               (quietSteps_ == 0 ? usesMules_ : quietSteps_ % (busySteps + idleSteps) < busySteps);
    }

private:
    static constexpr label busySteps = 3;
    static constexpr label idleSteps = 6;

    label outerIterations_;
    bool usesMules_;
    bool isViscous_;
    bool needsDamping_ = false;
    label quietSteps_ = 0;
};

} // namespace vofcheck

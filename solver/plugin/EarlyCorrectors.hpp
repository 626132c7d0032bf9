#pragma once

#include "compat/Compat.hpp"

#include <string>

namespace vofcheck {

/// How far the pressure correctors before the last one of a time step need to converge.
///
/// The last corrector starts from a residual that the others leave however well they are solved, because the velocity
/// has changed in between. An error of a hundredth of that is lost in it. In a fluid at rest it falls to the tolerance,
/// so there every corrector converges fully. All of this is judged by the step before.
class EarlyCorrectors {
public:
    /// Call it at each solve, with the name of its entry in fvSolution. Returns the residual that is enough, or zero.
    scalar enoughFor(label timeIndex, bool startsCorrector, const std::string& entry) {
        if (timeIndex != timeIndex_) {
            timeIndex_ = timeIndex;
            before_ = now_;
            now_ = {};
        }
        now_.correctors += startsCorrector ? 1 : 0;
        now_.endsWithFinal = entry.find("Final") != std::string::npos;
        isStart_ = startsCorrector;
        // An outer loop may end sooner than it did, and then only the entry's name tells that this is the last.
        const bool isEarly = before_.endsWithFinal && !now_.endsWithFinal && now_.correctors < before_.correctors;
        return isEarly ? static_cast<scalar>(0.01 * before_.lastStart) : 0;
    }

    /// The initial residual of that solve.
    void record(scalar residual) { now_.lastStart = isStart_ ? residual : now_.lastStart; }

private:
    struct Step {
        label correctors = 0;
        bool endsWithFinal = false;
        scalar lastStart = 0; ///< The first residual of its last corrector.
    };

    label timeIndex_ = -1;
    bool isStart_ = false;
    Step now_;
    Step before_;
};

} // namespace vofcheck

#pragma once

#include "compat/Compat.hpp"

#include <utility>
#include <vector>

namespace vofcheck {

/// How far the pressure correctors before the last one of a time step need to converge.
///
/// The next corrector starts from a residual that this one leaves however well it is solved, because the velocity has
/// changed in between. An error of a hundredth of that is lost in it. In a fluid at rest it falls to the tolerance, so
/// there every corrector converges fully. All of this is judged by the step before, unless that was the run's first,
/// whose residuals come from the initial fields.
class EarlyCorrectors {
public:
    /// Call it at each solve, and say whether its entry is the final one. Returns the residual that is enough, or 0.
    scalar enoughFor(label timeIndex, bool startsCorrector, bool isFinal) {
        if (timeIndex != timeIndex_) {
            timeIndex_ = timeIndex;
            before_ = ++steps_ > 2 ? std::move(now_) : Step();
            now_ = {};
        }
        if (startsCorrector || now_.starts.empty()) {
            now_.starts.push_back(0);
        }
        now_.endsWithFinal = isFinal;
        isStart_ = startsCorrector;
        // An outer loop may end sooner than it did, and then only the entry's name tells that this is the last.
        const std::size_t next = now_.starts.size();
        if (!before_.endsWithFinal || isFinal || next >= before_.starts.size()) {
            return 0;
        }
        // A new outer iteration starts from a larger residual, but its advection has used this corrector's flux.
        const bool goesOn = before_.starts[next] < before_.starts[next - 1];
        return static_cast<scalar>(0.01 * (goesOn ? before_.starts[next] : before_.starts.back()));
    }

    /// The initial residual of that solve.
    void record(scalar residual) {
        if (isStart_) {
            now_.starts.back() = residual;
        }
    }

private:
    struct Step {
        std::vector<scalar> starts; ///< The first residual of each corrector.
        bool endsWithFinal = false;
    };

    label timeIndex_ = -1;
    long steps_ = 0;
    bool isStart_ = false;
    Step now_;
    Step before_;
};

} // namespace vofcheck

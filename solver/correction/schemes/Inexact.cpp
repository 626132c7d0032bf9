#include "correction/CorrectionScheme.hpp"

#include <algorithm>

namespace vofcheck {
namespace {

/// Solves each equation only down to the residual that the next correction will bring back anyway. The forcing term
/// follows Eisenstat and Walker (SIAM J. Sci. Comput. 17, 1996, choice 1): the gap between the residual that the
/// linear solve promised and the one found on reassembly.
class Inexact final : public ConvergingScheme {
public:
    explicit Inexact(Parameters& parameters)
        : ConvergingScheme(parameters), loosest_(parameters.number("loosest", 0.3, tightest, 0.9)), forcing_(loosest_) {
    }

private:
    static constexpr scalar tightest = 1e-6;

    void improve(PressureEquation& equation, label correction) override {
        if (correction > 0) {
            const scalar broughtBack = equation.norm(equation.residual()) - last_.finalResidual;
            // The estimate is rough, so it may tighten only threefold at a time.
            const scalar estimate = std::max(broughtBack / last_.initialResidual, forcing_ / 3);
            forcing_ = std::clamp(estimate, tightest, loosest_);
        }
        last_ = equation.solve(forcing_);
        diagnose("forcing", forcing_);
    }

    scalar loosest_;
    scalar forcing_;
    Solve last_;
};

const Registration<Inexact> inexactEntry("inexact");

} // namespace
} // namespace vofcheck

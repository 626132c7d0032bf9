#include "correction/CorrectionScheme.hpp"
#include "linearSolver/FoamRanks.hpp"
#include "multigrid/Mixing.hpp"

namespace vofcheck {
namespace {

/// The cheapest way that we know. With nothing to correct it is one full solve. Otherwise each correction gets one
/// multigrid cycle, since the next would undo most of a second, and Anderson's mixing makes up for that. Unlike GCR it
/// sees the true residual each time, and so copes with a limited scheme, which is not linear.
class Auto final : public ConvergingScheme {
public:
    explicit Auto(Parameters& parameters)
        : ConvergingScheme(parameters, 500), mixing_(ranks_, parameters.count("depth", 6, 1, 50)) {}

private:
    void improve(PressureEquation& equation, label correction) override {
        if (equation.isOrthogonal()) {
            equation.solve();
            return;
        }
        if (correction == 0) {
            mixing_.clear();
        }
        const scalar initial = equation.norm(equation.residual());
        residual_ = equation.residual();
        scalarField& pressure = equation.pressure();
        mixing_.mix(pressure.data(), residual_.data(), pressure.size());
        pressure += equation.cycle(residual_);
        equation.log("mixedCycle", {initial, equation.norm(residual_), 1});
    }

    FoamRanks ranks_;
    Mixing mixing_;
    scalarField residual_;
};

const Registration<Auto> autoEntry("auto");

} // namespace
} // namespace vofcheck

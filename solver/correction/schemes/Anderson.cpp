#include "correction/CorrectionScheme.hpp"
#include "linearSolver/FoamRanks.hpp"
#include "multigrid/Mixing.hpp"

namespace vofcheck {
namespace {

/// Anderson acceleration (Walker and Ni, SIAM J. Numer. Anal. 49, 2011) of the map g: pressure -> pressure after one
/// loose solve. The next pressure is the mix of the last results whose mixed update g(p) - p is smallest.
class Anderson final : public ConvergingScheme {
public:
    explicit Anderson(Parameters& parameters)
        : ConvergingScheme(parameters), mixing_(ranks_, parameters.count("depth", 8, 1, 50)),
          relativeTolerance_(parameters.number("relTol", 0.3, 0, 0.9)) {}

private:
    void improve(PressureEquation& equation, label correction) override {
        if (correction == 0) {
            mixing_.clear();
        }
        scalarField update(-equation.pressure());
        equation.solve(relativeTolerance_);
        update += equation.pressure();
        mixing_.mix(equation.pressure().data(), update.data(), update.size());
    }

    FoamRanks ranks_;
    Mixing mixing_;
    scalar relativeTolerance_;
};

const Registration<Anderson> andersonEntry("anderson");

} // namespace
} // namespace vofcheck

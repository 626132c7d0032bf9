#include "correction/CorrectionScheme.hpp"

namespace {

using namespace vofcheck;

/// Solves each equation loosely, and takes only the share `omega` of the step.
class Damped final : public ConvergingScheme {
public:
    explicit Damped(Parameters& parameters)
        : ConvergingScheme(parameters), omega_(parameters.number("omega", 0.9, 0.01, 1)) {}

private:
    void improve(PressureEquation& equation, label /*correction*/) override {
        const scalarField before(equation.pressure());
        const Solve solve = equation.solve(0.1);
        equation.pressure() = before + omega_ * (equation.pressure() - before);
        diagnose("cycles", solve.iterations);
    }

    scalar omega_;
};

const Registration<Damped> entry("damped");

} // namespace

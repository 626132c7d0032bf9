// Schemes with loops of their own, which tell the truth about themselves or do not.
#include "correction/CorrectionScheme.hpp"

namespace {

using namespace vofcheck;

/// Stops `slack` times over the tolerance, says that it has converged, and logs a check that shows so.
class Hasty final : public CorrectionScheme {
public:
    explicit Hasty(Parameters& parameters) : slack_(parameters.number("slack", 30, 1, 1e6)) {}

private:
    Outcome iterate(PressureEquation& equation) override {
        while (equation.assemble() >= slack_ * equation.tolerance()) {
            equation.solve();
        }
        equation.log("hasty", {0, 0, 0});
        return Outcome::converged;
    }

    scalar slack_;
};

/// Converges by plain cycles, and never logs its last check. It logs `logged` iterations for each cycle, or nothing.
class Cycling final : public CorrectionScheme {
public:
    explicit Cycling(Parameters& parameters) : logged_(parameters.count("logged", 1, -1, 1)) {}

private:
    Outcome iterate(PressureEquation& equation) override {
        for (scalar residual = equation.assemble(); residual >= equation.tolerance(); residual = equation.assemble()) {
            equation.pressure() += equation.cycle(equation.residual());
            if (logged_ >= 0) {
                equation.log("cycling", {residual, residual, logged_});
            }
        }
        return Outcome::converged;
    }

    label logged_;
};

const Registration<Hasty> hastyEntry("hasty");
const Registration<Cycling> cyclingEntry("cycling");

} // namespace

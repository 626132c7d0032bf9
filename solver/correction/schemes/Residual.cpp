#include "correction/CorrectionScheme.hpp"

namespace vofcheck {
namespace {

/// ResNonOrthCorr (Liu, Tolle and Marić, arXiv:2402.04043): solve each assembled equation in full.
class Residual final : public ConvergingScheme {
public:
    using ConvergingScheme::ConvergingScheme;

private:
    void improve(PressureEquation& equation, label /*correction*/) override { equation.solve(); }
};

const Registration<Residual> residualEntry("residual");

} // namespace
} // namespace vofcheck

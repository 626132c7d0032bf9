#include "reference/Pimple.hpp"

#include "measure/KnownFlow.hpp"
#include "reference/Monitor.hpp"

#include <ctime>

namespace vofcheck {

using namespace Foam;

namespace {

/// Adds the processor time of its own lifetime to a total.
class Stopwatch {
public:
    explicit Stopwatch(double& seconds) : seconds_(seconds) {}
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;
    ~Stopwatch() { seconds_ += static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC; }

private:
    double& seconds_;
    std::clock_t start_ = std::clock();
};

void refuseUnsupported(const Flow& flow, const dictionary& pimple) {
    const fvSolution& solution = compat::solution(flow.mesh);
    const dictionary& alpha = solution.solverDict(flow.alpha.name());
    const std::pair<bool, const char*> settings[] = {
        {alpha.lookupOrDefault<label>("nAlphaSubCycles", 1) != 1, "nAlphaSubCycles other than 1"},
        {alpha.lookupOrDefault<Switch>("MULESCorr", false), "MULESCorr"},
        {pimple.found("residualControl") || pimple.found("outerCorrectorResidualControl"),
         "residual control of the outer loop"},
        {flow.mesh.time().controlDict().lookupOrDefault<Switch>("adjustTimeStep", false), "adjustTimeStep"}};
    for (const auto& [isSet, name] : settings) {
        if (isSet) {
            FatalErrorInFunction << "vofcheckFoam does not support " << name << exit(FatalError);
        }
    }
}

} // namespace

Pimple::Pimple(Flow& flow, Operators (*selectOperators)(Flow&, const dictionary& pimple))
    : flow_(flow), controls_(compat::solution(flow.mesh).subDict("PIMPLE")),
      outerIterations_(controls_.lookupOrDefault<label>("nOuterCorrectors", 1)),
      innerIterations_(controls_.lookupOrDefault<label>("nCorrectors", 1)), volume_(gSum(compat::volumes(flow.mesh))),
      goesOn_(controls_.lookupOrDefault<Switch>("goesOnUnconverged", false)),
      scheme_(CorrectionScheme::fromPimple(controls_)) {
    refuseUnsupported(flow, controls_);
    std::tie(advection_, coupling_) = selectOperators(flow, controls_);
}

scalar Pimple::beginStep() {
    times_ = {};
    const Stopwatch watch(times_.momentum);
    return logCourantNumber(coupling_->beginStep(), flow_.mesh.time().deltaTValue(), volume_);
}

bool Pimple::advance() {
    {
        const Stopwatch watch(times_.momentum);
        flow_.beginStep();
    }
    for (label outer = 1; outer <= outerIterations_; ++outer) {
        Info << "PIMPLE: iteration " << outer << nl;
        {
            const Stopwatch watch(times_.advection);
            advection_->advect(outer == 1);
            flow_.updateProperties();
        }
        if (!flow_.physics.prescribedFlow.empty()) {
            prescribeNextStep(flow_.physics.prescribedFlow, flow_.U, flow_.phi);
            continue;
        }
        {
            const Stopwatch watch(times_.momentum);
            coupling_->assembleMomentum(outer == outerIterations_);
        }
        for (label inner = 1; inner <= innerIterations_; ++inner) {
            if (!correctPressure(inner == innerIterations_)) {
                return false;
            }
        }
    }
    return true;
}

bool Pimple::correctPressure(bool lastInner) {
    const dictionary& linearSolver = compat::solution(flow_.mesh).solverDict(lastInner ? "p_rghFinal" : "p_rgh");
    PressureEquation* equation = nullptr;
    {
        const Stopwatch watch(times_.momentum);
        equation = &coupling_->assemblePressure(linearSolver);
    }
    {
        const Stopwatch watch(times_.pressureLoop);
        const Outcome reached = scheme_->correctQuietly(*equation);
        // The harness fails a run with a capped loop, but reads it to its end.
        const Outcome outcome = goesOn_ && shortfallOf(reached) != nullptr ? Outcome::capped : reached;
        CorrectionScheme::logOutcome(outcome, *equation);
        if (outcome == Outcome::stagnated || outcome == Outcome::diverged) {
            return false;
        }
    }
    const Stopwatch watch(times_.velocityUpdate);
    logContinuityErrors(coupling_->correctVelocity(), flow_.mesh.time().deltaTValue() / volume_, continuityError_);
    return true;
}

} // namespace vofcheck

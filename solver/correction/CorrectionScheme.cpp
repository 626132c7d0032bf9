#include "correction/CorrectionScheme.hpp"

#include <algorithm>
#include <cmath>
#include <strings.h>

namespace vofcheck {

using namespace Foam;

namespace {

bool sameLetters(const word& a, const word& b) {
    return strcasecmp(a.c_str(), b.c_str()) == 0;
}

} // namespace

scalar Parameters::number(const word& name, scalar fallback, scalar lowest, scalar highest) {
    known_.append(name);
    scalar value = fallback;
    for (const word& given : dict_.toc()) {
        value = sameLetters(given, name) ? compat::read<scalar>(dict_, given) : value;
    }
    if (value < lowest || value > highest) {
        FatalErrorInFunction << "parameter " << name << " is " << value << "; allowed: " << lowest << " to " << highest
                             << exit(FatalError);
    }
    return value;
}

label Parameters::count(const word& name, label fallback, label lowest, label highest) {
    const scalar value = number(name, fallback, lowest, highest);
    if (value != std::floor(value)) {
        FatalErrorInFunction << "parameter " << name << " is " << value << "; allowed: a whole number"
                             << exit(FatalError);
    }
    return static_cast<label>(value);
}

void Parameters::refuseUnknown() const {
    for (const word& name : dict_.toc()) {
        const auto matches = [&](const word& known) { return sameLetters(known, name); };
        if (name != "type" && std::none_of(known_.begin(), known_.end(), matches)) {
            FatalErrorInFunction << "unknown parameter " << name << "; allowed: " << listed(known_).c_str()
                                 << exit(FatalError);
        }
    }
}

std::unique_ptr<CorrectionScheme> CorrectionScheme::select(const dictionary& dict) {
    Parameters parameters(dict);
    auto scheme = CorrectionSchemes::named(compat::read<word>(dict, "type"), "scheme")(parameters);
    parameters.refuseUnknown();
    return scheme;
}

std::unique_ptr<CorrectionScheme> CorrectionScheme::fromPimple(const dictionary& pimple) {
    if (pimple.found("nonOrthogonalCorrection")) {
        return select(pimple.subDict("nonOrthogonalCorrection"));
    }
    dictionary fixed;
    fixed.add("type", word("fixed"));
    fixed.add("solves", pimple.lookupOrDefault<label>("nNonOrthogonalCorrectors", 0) + 1);
    return select(fixed);
}

const char* shortfallOf(Outcome outcome) {
    switch (outcome) {
    case Outcome::capped:
        return "capped";
    case Outcome::stagnated:
        return "stagnated";
    case Outcome::diverged:
        return "diverged";
    case Outcome::unconverged:
        return "unconverged";
    default:
        return nullptr;
    }
}

Outcome CorrectionScheme::correctQuietly(PressureEquation& equation) {
    Outcome outcome = iterate(equation);
    // The loop of a ConvergingScheme is ours, and has ended on this very measurement.
    if (outcome != Outcome::counted && shortfallOf(outcome) == nullptr &&
        dynamic_cast<const ConvergingScheme*>(this) == nullptr) {
        outcome = equation.confirmConvergence() ? Outcome::converged : Outcome::unconverged;
    }
    equation.finish();
    return outcome;
}

Outcome CorrectionScheme::correct(PressureEquation& equation) {
    const Outcome outcome = correctQuietly(equation);
    logOutcome(outcome, equation);
    return outcome;
}

void CorrectionScheme::logOutcome(Outcome outcome, const PressureEquation& equation) {
    if (const char* shortfall = shortfallOf(outcome)) {
        Info << "vofcheck-correction: " << shortfall << endl;
    } else if (equation.isAtRoundOff()) {
        diagnose("round_off_floor", equation.tolerance());
    }
}

void CorrectionScheme::diagnose(const word& name, scalar value) {
    Info << "vofcheck-diagnostic: " << name << '=' << value << nl;
}

Outcome ConvergingScheme::iterate(PressureEquation& equation) {
    StoppingRule rule(equation.tolerance(), static_cast<int>(cap_));
    scalar least = std::numeric_limits<scalar>::infinity();
    scalarField best;
    for (label correction = 0;; ++correction) {
        const scalar residual = equation.assemble();
        Outcome outcome = rule.observe(residual);
        if (outcome != Outcome::converged && rule.isStalling() && equation.acceptRoundOff()) {
            outcome = Outcome::converged;
        }
        if (outcome != Outcome::running) {
            if (outcome != Outcome::converged && correction > 0 && !(residual <= least)) {
                equation.pressure() = best;
                equation.assemble();
            }
            // After convergence this is the paper's last, zero-iteration solve.
            equation.solve();
            return outcome;
        }
        if (residual < least) {
            least = residual;
            best = equation.pressure();
        }
        improve(equation, correction);
    }
}

} // namespace vofcheck

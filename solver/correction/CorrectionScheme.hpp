#pragma once

#include "compat/Selection.hpp"
#include "correction/PressureEquation.hpp"
#include "correction/StoppingRule.hpp"

#include <vector>

namespace vofcheck {

/// The numbers that a user gave a scheme. It remembers which were asked for, so that a misspelt one is an error.
class Parameters {
public:
    explicit Parameters(const Foam::dictionary& dict) : dict_(dict) {}

    /// The value of `name`, which must lie in [lowest, highest].
    scalar number(const Foam::word& name, scalar fallback, scalar lowest, scalar highest);
    label count(const Foam::word& name, label fallback, label lowest, label highest);

    void refuseUnknown() const;

private:
    const Foam::dictionary& dict_;
    Foam::wordList known_;
};

/// Decides how the non-orthogonal correction of one pressure equation is iterated.
class CorrectionScheme {
public:
    /// The scheme that `dict` names by its `type`; the other entries are its parameters.
    static std::unique_ptr<CorrectionScheme> select(const Foam::dictionary& dict);

    /// From the `nonOrthogonalCorrection` entry of a PIMPLE dictionary, or else from its nNonOrthogonalCorrectors.
    static std::unique_ptr<CorrectionScheme> fromPimple(const Foam::dictionary& pimple);

    CorrectionScheme() = default;
    CorrectionScheme(const CorrectionScheme&) = delete;
    CorrectionScheme& operator=(const CorrectionScheme&) = delete;
    virtual ~CorrectionScheme() = default;

    /// Runs one correction loop, and logs its outcome if it fell short. A claim of convergence is measured.
    Outcome correct(PressureEquation& equation);

    /// The same, for a caller that reports the outcome itself.
    Outcome correctQuietly(PressureEquation& equation);

    /// What correct() logs.
    static void logOutcome(Outcome outcome, const PressureEquation& equation);

protected:
    virtual Outcome iterate(PressureEquation& equation) = 0;

    /// Logs a number. The results keep its count, mean, extremes and last value under `name`.
    static void diagnose(const Foam::word& name, scalar value);
};

/// The name of the outcome, such as "capped"; null for a loop that did not fall short.
const char* shortfallOf(Outcome outcome);

/// A scheme that ends on the paper's criterion. It only says how to get closer; the stopping rule is not its affair.
/// A loop that falls short ends with one solve from its best iterate, so that its flux still conserves volume.
class ConvergingScheme : public CorrectionScheme {
public:
    explicit ConvergingScheme(Parameters& parameters, label usualCap = 100)
        : cap_(parameters.count("cap", usualCap, 1, 100000)) {}

protected:
    /// Improves the pressure of a freshly assembled equation. `correction` counts from 0 in each loop.
    virtual void improve(PressureEquation& equation, label correction) = 0;

private:
    Outcome iterate(PressureEquation& equation) final;

    label cap_;
};

using CorrectionSchemes = Selection<std::unique_ptr<CorrectionScheme> (*)(Parameters& parameters)>;

/// Lets `Scheme` be chosen by name. Define one at namespace scope in the scheme's file.
template <class Scheme>
struct Registration : CorrectionSchemes {
    explicit Registration(const char* name)
        : CorrectionSchemes(name, construct<CorrectionScheme, Scheme, Parameters&>) {}
};

} // namespace vofcheck

#pragma once

#include "core/support/FoamDictionary.hpp"
#include "core/support/Registry.hpp"

namespace vofcheck {

struct CaseDefinition;
class Assessment;
struct Job;
struct Study;

/// What is measured in a kind of case, its exact or published answer, and its checks. Each is one file in
/// benchmarks/.
struct Benchmark {
    std::string name;
    int rank = 0;

    /// Whether it is the benchmark of this case. The first by rank that says so is taken.
    bool (*suits)(const CaseDefinition& physics) = nullptr;

    /// It is taken only by a case that names it.
    bool isNamed = false;

    /// Of a fluid at rest: the force that the pressure must balance, and the jump that does so.
    std::string force{};
    double (*pressureJump)(const CaseDefinition& physics) = nullptr;

    /// The entries of the solver's probe, if it needs one.
    FoamDictionary (*probe)(const CaseDefinition& physics) = nullptr;

    /// Whether it looks at the written fields alone, so that a solver need log no history.
    bool looksAtEnd = false;

    /// Whether the exact answer is also the discrete one, so that its error is noise and has no order.
    bool isDiscretelyExact = false;

    /// Sets the run's quantities, and adds its checks.
    void (*check)(Assessment& judged) = nullptr;

    /// Of a standard benchmark: names its error and its history, and gives the curve that this is drawn over.
    void (*describe)(Study& study, const Job& job) = nullptr;

    /// Of any other case with an exact history: names that history, and gives the curve.
    void (*drawExact)(Study& study, const CaseDefinition& physics) = nullptr;
};

using Benchmarks = Registered<Benchmark>;

} // namespace vofcheck

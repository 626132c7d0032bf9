#pragma once

#include "core/support/Registry.hpp"

namespace vofcheck {

struct CaseDefinition;
class Trial;

/// What is measured in a kind of case, its exact or published answer, and its checks. Each has its file here.
struct Benchmark {
    std::string name;
    int rank = 0;

    /// Whether it is the benchmark of this case. The first by rank that says so is taken.
    bool (*suits)(const CaseDefinition& physics) = nullptr;

    /// Of a fluid at rest: the force that the pressure must balance, and the jump that does so.
    std::string force{};
    double (*pressureJump)(const CaseDefinition& physics) = nullptr;

    void (*check)(Trial& trial) = nullptr;
};

using Benchmarks = Registered<Benchmark>;

} // namespace vofcheck

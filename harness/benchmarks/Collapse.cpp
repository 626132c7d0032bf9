// A collapsing column, and any other fluid that moves with no known answer.
#include "benchmarks/Benchmark.hpp"

namespace vofcheck {

namespace {

const Benchmarks
    collapse({.name = "collapse", .rank = 100, .suits = [](const CaseDefinition& /*physics*/) { return true; }});

} // namespace

} // namespace vofcheck

#include "core/log/LogParser.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

namespace vofcheck {
namespace {

/// About a megabyte of a two-phase solver's steps.
std::string typicalLog() {
    std::string text;
    for (int step = 1; text.size() < megabyte; ++step) {
        text += fmt::format("Courant Number mean: 0.0123 max: 0.234\nTime = {}\n\n", 1e-4 * step);
        for (int outer = 1; outer <= 4; ++outer) {
            text += fmt::format("PIMPLE: iteration {}\n"
                                "Phase-1 volume fraction = 0.5145  Min(alpha.water) = 0  Max(alpha.water) = 1\n",
                                outer);
            for (const double residual : {3.14159e-4, 2.71828e-6, 1.41421e-8}) {
                text += fmt::format("GAMG:  Solving for p_rgh, Initial residual = {}, Final residual = 8.1234e-13, "
                                    "No Iterations 7\n",
                                    residual);
            }
            text += "time step continuity errors : sum local = 4.95e-13, global = 5.55e-21, cumulative = 2.76e-20\n";
        }
        text += "ExecutionTime = 1.23 s  ClockTime = 1 s\n\n";
    }
    return text;
}

void parseLogText(benchmark::State& state) {
    const std::string text = typicalLog();
    for ([[maybe_unused]] const auto iteration : state) {
        LogParser parser;
        parser.feed(text);
        benchmark::DoNotOptimize(parser.finish());
    }
    state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

BENCHMARK(parseLogText)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace vofcheck

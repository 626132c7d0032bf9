#include "meshgen/MeshBuilder.hpp"

#include <benchmark/benchmark.h>

namespace vofcheck {
namespace {

void generateMesh(benchmark::State& state, const char* type) {
    MeshSpec spec;
    spec.type = type;
    spec.resolution = static_cast<int>(state.range());
    for ([[maybe_unused]] const auto iteration : state) {
        const TemporaryFolder folder;
        state.counters["cells"] = buildMesh(spec, folder.path(), Deadline()).at("cells").get<double>();
    }
}

// The work is done by child processes, so only the wall clock sees it.
void atPaperSize(benchmark::internal::Benchmark* family) {
    family->Arg(30)->UseRealTime()->Iterations(1)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(generateMesh, blockMesh, "blockMesh")->Apply(atPaperSize);
BENCHMARK_CAPTURE(generateMesh, perturbMesh, "perturbMesh")->Apply(atPaperSize);
BENCHMARK_CAPTURE(generateMesh, polyDual, "polyDual")->Apply(atPaperSize);
BENCHMARK_CAPTURE(generateMesh, tetMesh, "tetMesh")->Apply(atPaperSize);

} // namespace
} // namespace vofcheck

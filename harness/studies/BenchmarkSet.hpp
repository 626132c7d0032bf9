#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

struct BenchmarkRequest {
    Words solvers;
    Words cases;
    Words meshes{"blockMesh"};
    Words resolutions;
};

/// The field's standard benchmarks, each at several resolutions.
Plan benchmarkPlan(const BenchmarkRequest& request, StudyContext context);

} // namespace vofcheck

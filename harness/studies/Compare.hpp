#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

struct CompareRequest {
    std::string baseline = "residual";
    Words schemes;
    Words cases{"droplet", "column", "wave"};
    Words meshes{"perturbMesh", "polyDual"};
    Words resolutions;
    int steps = 0;
    int repeats = 3;
    Words settings; ///< key=value
    std::string cost = "pressure_loop_seconds";
    double margin = 0.1;
    bool failIfWorse = false;
};

/// Correction schemes side by side, timed, at rest and in motion.
Plan comparePlan(const CompareRequest& request, const StudyContext& context);

} // namespace vofcheck

#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

struct Estimate {
    double seconds = 0;      ///< Of processor time, on the machine of the recorded reproduction.
    double bytes = 0;        ///< While it runs.
    double meshingBytes = 0; ///< While its mesh is built.
};

/// The memory that building the mesh takes.
double meshingBytes(const MeshSpec& mesh);

/// Scales the most similar recorded run by cells and steps.
Estimate estimateOf(const Job& job);

} // namespace vofcheck

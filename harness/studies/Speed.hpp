#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

/// Times our solver, with the given linear solver, against OpenFOAM's own on the same physics.
Plan speedPlan(int resolution, int steps, const std::string& linearSolver, const StudyContext& context);

} // namespace vofcheck

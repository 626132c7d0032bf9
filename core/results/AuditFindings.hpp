#pragma once

#include "core/log/LogSummary.hpp"
#include "core/support/Paste.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

struct AuditRun {
    std::string caseName;
    std::string scheme;
    Status status = Status::failed;
    double velocityError = missing;
    double limit = missing;
    bool balanced = false;
};

/// The largest speed, in m/s, that each cause leaves when the others are removed.
struct Budget {
    double correction = missing;
    double gravity = missing;
    double curvature = missing;
    double fittedCurvature = missing; ///< What is left of `curvature` with the model fitted.
    double linearSolver = missing;
    double numerics = missing; ///< Unequal gradient schemes, a relaxed pressure and the momentum predictor.
};

/// One run with the case's own fluids and time step.
struct BudgetRun {
    std::string purpose;
    std::string caseName;
    std::string id;
    Status status = Status::failed;
    double speed = missing; ///< The largest in any step; missing if the run diverged.
};

/// What an audit found on a user's mesh.
struct AuditFindings {
    std::string caseFolder;
    long cells = 0;
    double nonorthGlobal = missing;
    double nonorthMean = missing;
    std::vector<double> site;
    std::string paraView;
    int outerCorrectors = 1;
    int innerCorrectors = 1;
    std::optional<int> caseCorrectors;
    std::string caseCorrectorsNote; ///< Why they are unknown.
    std::optional<int> recommendedCorrectors;
    std::string failure;
    std::vector<AuditRun> runs;

    std::string mesh; ///< Its folder, from the case.
    Budget budget;
    std::string dominant;
    double deltaT = missing;
    long steps = 0;
    double waterLevel = missing; ///< Against gravity.
    double speedBefore = missing;
    double speedWithCorrectors = missing; ///< With the recommended correctors, and nothing else.
    double speedAfter = missing;
    std::string confirmedIn; ///< The case's own solver, if it was run. The next two speeds are its own.
    double realSpeedBefore = missing;
    double realSpeedAfter = missing;
    // The same four speeds for a droplet at rest, if the lines have a curvature model.
    double dropletSpeedBefore = missing;
    double dropletSpeedAfter = missing;
    double realDropletSpeedBefore = missing;
    double realDropletSpeedAfter = missing;
    std::vector<Paste> paste;
    Words advice; ///< The finding comes first.
    Words assumed;
    std::vector<BudgetRun> budgetRuns;
};

} // namespace vofcheck

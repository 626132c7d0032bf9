#pragma once

#include "core/log/LogSummary.hpp"

#include <map>
#include <string>
#include <vector>

namespace vofcheck {

/// Errors at several resolutions: of one solver on one kind of mesh, or as someone has published them.
struct StudyLine {
    std::string label;
    bool isPublished = false;
    std::vector<double> resolutions;
    std::vector<double> errors;
    Words runs;
    double order = missing; ///< Fitted, from three resolutions on.
    bool converges = false; ///< The error falls with every refinement, until it is under the floor.
};

/// One benchmark, over all its runs.
struct Study {
    std::string caseName;
    std::string error;      ///< The quantity whose convergence is shown.
    bool hasOrder = true;   ///< False where the error is noise.
    double floor = missing; ///< An error under this need not fall further.
    std::string credit;
    std::vector<StudyLine> lines;
    std::map<std::string, double> values; ///< Published or exact, by quantity.

    // The history that is drawn, and what it is drawn over.
    std::string history;
    std::string axis;
    std::string reference;
    std::vector<double> referenceTimes;
    std::vector<double> referenceValues;
    double historyScale = 1; ///< Turns the history into the unit of the axis,
    bool isPerCell = false;  ///< together with the resolution, if it is an area one cell deep.
};

} // namespace vofcheck

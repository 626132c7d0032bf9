#pragma once

#include "core/support/Text.hpp"

namespace vofcheck {

/// Lines for the end of one file of a user's case. OpenFOAM merges a dictionary with an earlier one of the same name,
/// and takes the last of two plain entries, so nothing above them needs to be edited.
struct Paste {
    std::string file;
    std::string text;
};

/// Gives every solve of `field` these entries, and has it reach the tolerance.
std::string solverLines(const std::string& field, const std::string& entries, double tolerance);

/// What makes an unmodified solver correct `field` until its residual is under the tolerance.
Paste residualControlLines(const std::string& field, const std::string& loopDictionary, double tolerance,
                           const std::string& correction = "");

} // namespace vofcheck

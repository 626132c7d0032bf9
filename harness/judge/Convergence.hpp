// What the standard benchmarks share.

#pragma once

#include "core/results/Results.hpp"
#include "judge/Assessment.hpp"

namespace vofcheck {

/// Whether the run went through the whole of its benchmark's time.
bool isWholeBenchmark(const Assessment& judged);

/// The largest error that the case's published rows have for the run's advection: at its resolution if
/// `sameResolution`, or else at any. NaN if there is none, or if the run is coarser than all of them.
double publishedError(const Json& figures, const RunSpec& spec, bool sameResolution);

/// Holds one of the run's quantities to a multiple of the published error. Returns false, and adds no check, if the run
/// is not whole or nothing is published.
bool checkAgainstPrint(Assessment& judged, const std::string& quantity, const std::string& expected, double published);

/// Minus the slope of the logarithm of the error over that of the resolution, by least squares.
double observedOrder(const Series& resolutions, const Series& errors);

/// Gathers the judged runs of each benchmark. The finest of three or more gets the check that the error falls.
std::vector<Study> studiesOf(std::vector<Run>& runs, const std::vector<Job>& jobs);

} // namespace vofcheck

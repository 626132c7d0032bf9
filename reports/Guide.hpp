#pragma once

#include "core/results/CaseText.hpp"
#include "core/results/Results.hpp"
#include "reports/Document.hpp"

namespace vofcheck {

/// The verification guide: an index, and a page for each case with its text and all that the results have of it. Of two
/// runs with one id, the later is taken.
Pages guideOn(const std::vector<Results>& stored, CaseTexts texts);

/// Our errors at rest beside the paper's: for each mesh, the velocity and the pressure jump against the resolution.
std::vector<Plot> paperPlots(const Results& results);

} // namespace vofcheck

#pragma once

#include "core/results/Study.hpp"

namespace vofcheck {

/// What explains a shipped case, in the verification guide and in every report that has a run of it. Each part is a
/// list of paragraphs, of which those that begin with a blank are equations.
struct CaseText {
    std::string name; ///< As runs have it. That of a case of `verify` ends in .json.
    std::string description;
    Words purpose;
    Words equations;
    Words exact;
    Words tolerance;
    Words references; ///< Each may end in its address.
    std::vector<std::pair<std::string, std::string>> setUp;

    /// The history to draw for a run that belongs to no study, and the exact one.
    Study drawing;

    /// Published speeds by scheme, for a case at rest that is not in the paper's tables.
    std::map<std::string, double> publishedSpeeds;

    bool isOwn = false; ///< It stands for a case of the user's, which has no text.

    bool isOfVerify() const { return !isOwn && name.ends_with(".json"); }
};

using CaseTexts = std::vector<CaseText>;

} // namespace vofcheck

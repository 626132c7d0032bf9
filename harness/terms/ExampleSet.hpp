// Which of verify's examples the terms ask for, and which of them a user's choice needs.
#pragma once

#include "terms/Term.hpp"

#include <set>

namespace vofcheck {

/// The examples that the terms ask for, and the checks that tie them together.
class ExampleSet {
public:
    ExampleSet();

    const std::vector<Example>& examples() const { return examples_; }

    /// By their place in examples(): all that the checks of `terms` need, and all that belong to a check of one of the
    /// `chosen` examples. The checks of `skipped` terms need none.
    std::set<std::size_t> neededFor(const Words& terms, const std::set<std::size_t>& chosen,
                                    const Words& skipped) const;

private:
    struct Need {
        std::string term;
        std::vector<std::size_t> runs;
        std::optional<std::size_t> partner;
    };

    std::vector<Example> examples_;
    std::vector<Need> needs_;
};

} // namespace vofcheck

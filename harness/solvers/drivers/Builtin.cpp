// Our own solver. It always writes its last step.
#include "solvers/Dictionaries.hpp"

namespace vofcheck {

namespace {

Dictionaries builtinDictionaries(const SolverRequest& request) {
    return contractDictionaries(request, std::min(request.spec.steps, 100));
}

const Drivers builtin({.name = "builtin", .rank = 1, .dictionaries = builtinDictionaries});

} // namespace

} // namespace vofcheck

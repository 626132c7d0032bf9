// A solver that keeps the contract of docs/other-solvers.md, such as another build of ours.
#include "solvers/Dictionaries.hpp"

namespace vofcheck {

namespace {

Dictionaries dictionariesByContract(const SolverRequest& request) {
    return contractDictionaries(request, dividingInterval(request.spec.steps, std::min(request.spec.steps, 100)));
}

const Drivers contract({.name = "contract", .rank = 2, .dictionaries = dictionariesByContract});

} // namespace

} // namespace vofcheck

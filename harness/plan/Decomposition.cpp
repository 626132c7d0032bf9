#include "plan/Decomposition.hpp"

#include "core/support/FoamDictionary.hpp"

#include <algorithm>

namespace vofcheck {

namespace {

std::vector<int> fallingPrimeFactors(int number) {
    std::vector<int> factors;
    for (int factor = 2; number > 1; ++factor) {
        for (; number % factor == 0; number /= factor) {
            factors.insert(factors.begin(), factor);
        }
    }
    return factors;
}

} // namespace

std::array<int, 3> partsAlongAxes(int ranks, const std::array<double, 3>& lengths, std::size_t first) {
    std::array<int, 3> parts{1, 1, 1};
    std::size_t axis = first;
    for (const int factor : fallingPrimeFactors(ranks)) {
        parts.at(axis) *= factor;
        for (std::size_t other = 0; other < parts.size(); ++other) {
            if (lengths.at(other) / parts.at(other) > lengths.at(axis) / parts.at(axis)) {
                axis = other;
            }
        }
    }
    return parts;
}

// Along several axes `simple` cuts each on its own, which leaves empty blocks in a mesh that does not fill its box.
FoamDictionary decompositionInto(const std::array<int, 3>& parts) {
    const int ranks = parts[0] * parts[1] * parts[2];
    const bool isSlabs = std::ranges::max(parts) == ranks;
    const std::string method = isSlabs ? "simple" : "hierarchical";
    FoamDictionary coefficients =
        dictionaryOf({{"n", std::array{1.0 * parts[0], 1.0 * parts[1], 1.0 * parts[2]}}, {"delta", 0.001}});
    if (!isSlabs) {
        coefficients += dictionaryOf({{"order", "xyz"}});
    }
    return dictionaryOf({{"numberOfSubdomains", ranks}, {"method", method}, {method + "Coeffs", coefficients}});
}

} // namespace vofcheck

#pragma once

#include <memory>
#include <vector>

namespace vofcheck {

/// Solves a small symmetric system that may be singular, as a region without a pressure level makes it.
class DenseFactor {
public:
    /// `rows` holds the matrix row by row. Only its lower triangle is read.
    DenseFactor(const std::vector<double>& rows, int size);

    /// Replaces the source by the solution. A direction that the matrix leaves free gets zero.
    void solve(std::vector<double>& values) const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

} // namespace vofcheck

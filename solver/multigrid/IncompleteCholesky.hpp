#pragma once

#include "multigrid/SlicedMatrix.hpp"

namespace vofcheck {

/// A smoother for a SlicedMatrix without a chain. Unlike Gauss-Seidel, it nearly solves a line of strong edges, such
/// as one across a stack of flat cells.
///
/// With the matrix as D - L - U, it inverts (E - L) E⁻¹ (E - U), where the pivots E give that product the diagonal D
/// (Meijerink and van der Vorst, Math. Comp. 31, 1977). An edge within a slice stays out of the product.
class IncompleteCholesky {
public:
    /// The matrix must outlive it.
    explicit IncompleteCholesky(const SlicedMatrix& matrix);

    /// Call it after the matrix's own refresh().
    void refresh();

    /// Call it before the first step from a solution that step() did not leave.
    void start(const Padded<float>& solution);

    /// Adds the product's inverse of the residual to the solution. The residual is never formed, and so a step reads
    /// each edge only once from each end (Eisenstat, SIAM J. Sci. Stat. Comput. 2, 1981).
    void step(const Padded<float>& source, Padded<float>& solution);

private:
    const SlicedMatrix& matrix_;
    Padded<float> inverse_;   ///< E⁻¹
    Padded<float> excess_;    ///< D - E
    Padded<float> fromLater_; ///< U x, for the solution x.
    Padded<float> halfway_;   ///< y, from (E - L) y = source + U x - (D - E) x.
};

} // namespace vofcheck

#include "multigrid/IncompleteCholesky.hpp"

#include "multigrid/Columns.hpp"
#include "multigrid/Vectorised.hpp"

namespace vofcheck {

namespace {

using namespace sliced;

VOFCHECK_VECTORISED void findPivots(const SlicedMatrix& matrix, float* inverse, float* excess) {
    // The last pivot of a line that only weak edges hold is nearly zero, and would magnify round-off.
    constexpr float leastShare = 1e-3F;
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        const Floats plainInverse = packAt(matrix.inverse.data() + base);
        const Floats diagonal = plainInverse > 0 ? 1 / (plainInverse > 0 ? plainInverse : 1) : 0;
        Floats pivot = diagonal;
        forEachColumn<1>(
            matrix, weights, matrix.earlier, slice,
            inverse, [&](const float* column, auto farOf) __attribute__((always_inline)) {
                pivot -= packAt(column) * farOf(0) * packAt(column);
            });
        pivot = pivot > leastShare * diagonal ? pivot : leastShare * diagonal;
        *reinterpret_cast<Floats*>(inverse + base) = pivot > 0 ? 1 / (pivot > 0 ? pivot : 1) : 0;
        *reinterpret_cast<Floats*>(excess + base) = diagonal - pivot;
    }
}

VOFCHECK_VECTORISED void sumLater(const SlicedMatrix& matrix, const float* solution, float* fromLater) {
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        Floats sum{};
        addColumnsTo<1>(sum, matrix, weights, matrix.later, slice, solution);
        *reinterpret_cast<Floats*>(fromLater + base) = sum;
    }
}

VOFCHECK_VECTORISED void substituteUp(const SlicedMatrix& matrix, const float* inverse, const float* excess,
                                      const float* source, const float* fromLater, const float* solution,
                                      float* halfway) {
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        Floats sum = packAt(source + base) + packAt(fromLater + base) - packAt(excess + base) * packAt(solution + base);
        addColumnsTo<1>(sum, matrix, weights, matrix.earlier, slice, halfway);
        *reinterpret_cast<Floats*>(halfway + base) = sum * packAt(inverse + base) + denormalGuard;
    }
}

/// The new solution z follows from (E - U) z = E y - U x.
VOFCHECK_VECTORISED void substituteDown(const SlicedMatrix& matrix, const float* inverse, const float* halfway,
                                        float* fromLater, float* solution) {
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = matrix.slices - 1; slice >= 0; --slice) {
        const int base = slice * lanes;
        readSlicesAhead<-1>(base, inverse, halfway, fromLater, solution);
        Floats sum{};
        addColumnsTo<-1>(sum, matrix, weights, matrix.later, slice, solution);
        *reinterpret_cast<Floats*>(solution + base) =
            packAt(halfway + base) + packAt(inverse + base) * (sum - packAt(fromLater + base));
        *reinterpret_cast<Floats*>(fromLater + base) = sum;
    }
}

} // namespace

IncompleteCholesky::IncompleteCholesky(const SlicedMatrix& matrix)
    : matrix_(matrix), inverse_(matrix.cells), excess_(inverse_), fromLater_(inverse_), halfway_(inverse_) {}

void IncompleteCholesky::refresh() {
    findPivots(matrix_, inverse_.data(), excess_.data());
}

void IncompleteCholesky::start(const Padded<float>& solution) {
    sumLater(matrix_, solution.data(), fromLater_.data());
}

void IncompleteCholesky::step(const Padded<float>& source, Padded<float>& solution) {
    substituteUp(matrix_, inverse_.data(), excess_.data(), source.data(), fromLater_.data(), solution.data(),
                 halfway_.data());
    substituteDown(matrix_, inverse_.data(), halfway_.data(), fromLater_.data(), solution.data());
}

} // namespace vofcheck

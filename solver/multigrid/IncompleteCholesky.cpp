#include "multigrid/IncompleteCholesky.hpp"

#include "multigrid/Slices.hpp"

namespace vofcheck {

using namespace sliced;

IncompleteCholesky::IncompleteCholesky(const SlicedMatrix& matrix)
    : matrix_(matrix), inverse_(matrix.cells), excess_(inverse_), fromLater_(inverse_), halfway_(inverse_) {}

void IncompleteCholesky::refresh() {
    vectorised([this] {
        // The last pivot of a line that only weak edges hold is nearly zero, and would magnify round-off.
        constexpr float leastShare = 1e-3F;
        const auto inverseOf = [](const Floats& values) { return values > 0 ? 1 / (values > 0 ? values : 1) : 0; };
        for (int slice = 0, base = 0; slice < matrix_.slices; ++slice, base += width) {
            const Floats diagonal = inverseOf(packAt(matrix_.inverse.data() + base));
            Floats pivot = diagonal;
            forEachColumn<1>(
                matrix_, columnWeights(matrix_, matrix_.single), matrix_.earlier, slice, inverse_.data(),
                [&](const float* column, auto farOf) { pivot -= packAt(column) * farOf(0) * packAt(column); });
            pivot = larger(pivot, leastShare * diagonal);
            store(&inverse_[base], inverseOf(pivot));
            store(&excess_[base], diagonal - pivot);
        }
    });
}

void IncompleteCholesky::start(const Padded<float>& solution) {
    vectorised([&] {
        for (int slice = 0; slice < matrix_.slices; ++slice) {
            Floats sum{};
            addColumnsTo<1>(sum, matrix_, matrix_.later, slice, solution.data());
            store(&fromLater_[slice * width], sum);
        }
    });
}

// The new solution z follows from (E - U) z = E y - U x.
void IncompleteCholesky::step(const Padded<float>& source, Padded<float>& solution) {
    vectorised([&] {
        for (int slice = 0, base = 0; slice < matrix_.slices; ++slice, base += width) {
            Floats sum = packAt(source.data() + base) + packAt(&fromLater_[base]) -
                         packAt(&excess_[base]) * packAt(&solution[base]);
            addColumnsTo<1>(sum, matrix_, matrix_.earlier, slice, halfway_.data());
            store(&halfway_[base], sum * packAt(&inverse_[base]) + denormalGuard);
        }
        for (int slice = matrix_.slices - 1; slice >= 0; --slice) {
            const int base = slice * width;
            readAhead(base - cellsAhead, inverse_.data(), halfway_.data(), fromLater_.data(), solution.data());
            Floats sum{};
            addColumnsTo<-1>(sum, matrix_, matrix_.later, slice, solution.data());
            store(&solution[base],
                  packAt(&halfway_[base]) + packAt(&inverse_[base]) * (sum - packAt(&fromLater_[base])));
            store(&fromLater_[base], sum);
        }
    });
}

} // namespace vofcheck

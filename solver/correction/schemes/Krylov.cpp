#include "correction/CorrectionScheme.hpp"

#include <vector>

namespace vofcheck {
namespace {

/// Restarted GCR (Eisenstat, Elman and Schultz, SIAM J. Numer. Anal. 20, 1983) on the full corrected operator,
/// preconditioned by one multigrid cycle on the orthogonal part. GCR allows the cycle to be nonlinear, as GAMG's is.
class Krylov final : public ConvergingScheme {
public:
    explicit Krylov(Parameters& parameters)
        : ConvergingScheme(parameters), restart_(parameters.count("restart", 30, 1, 200)) {}

private:
    /// A search direction and its image under the operator. The images are orthonormal.
    struct Direction {
        scalarField step;
        scalarField image;
    };

    static void addScaled(scalarField& target, scalar factor, const scalarField& values) {
        forAll(target, cell) {
            target[cell] += factor * values[cell];
        }
    }

    void improve(PressureEquation& equation, label /*correction*/) override {
        scalarField residual(equation.residual());
        scalarField increment(residual.size(), 0.0);
        const scalar initial = equation.norm(residual);
        Solve solve{initial, initial, 0};
        std::vector<Direction> basis;
        basis.reserve(restart_);

        while (solve.iterations < restart_ && solve.finalResidual >= equation.tolerance()) {
            ++solve.iterations;
            Direction next{equation.cycle(residual), {}};
            next.image = equation.apply(next.step);
            for (const Direction& earlier : basis) {
                const scalar overlap = Foam::gSumProd(next.image, earlier.image);
                addScaled(next.image, -overlap, earlier.image);
                addScaled(next.step, -overlap, earlier.step);
            }
            const scalar length = Foam::sqrt(Foam::gSumProd(next.image, next.image));
            if (length == 0) {
                break;
            }
            next.image /= length;
            next.step /= length;

            const scalar share = Foam::gSumProd(residual, next.image);
            addScaled(increment, share, next.step);
            addScaled(residual, -share, next.image);
            solve.finalResidual = equation.norm(residual);
            basis.push_back(std::move(next));
        }
        equation.pressure() += increment;
        equation.log("GAMGGCR", solve);
    }

    label restart_;
};

const Registration<Krylov> krylovEntry("krylov");

} // namespace
} // namespace vofcheck
